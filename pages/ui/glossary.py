"""The glossary."""

from lessons.render.front import glossary_screen
from pages.ui import stage


def page() -> None:
    stage.receive("stage glossary")
    stage.show("stage glossary", glossary_screen())
