"""The home page."""

from lessons.render.front import home_screen
from pages.ui import stage


def page() -> None:
    stage.receive("stage home")
    stage.show("stage home", home_screen())
