"""The interactive player for Jupyter."""

from typing import Any

from lessons import palette
from lessons.model import Lesson
from lessons.player import Player
from lessons.render import assets

try:
    import anywidget
    import ipywidgets
    import traitlets
except ImportError as error:
    raise ImportError(
        'The player needs the notebook extra: pip install ".[notebook]" in the checkout.'
    ) from error


class StageWidget(anywidget.AnyWidget):
    _esm = assets.script("jupyter.js") + "\nexport default { render: showWidget };"
    _css = assets.stylesheet()
    screen: Any = traitlets.Dict().tag(sync=True)
    palette: Any = traitlets.Dict(palette.FOR_BROWSER).tag(sync=True)
    plotly: Any = traitlets.Unicode().tag(sync=True)


def player_widget(lesson: Lesson) -> ipywidgets.VBox:
    player = Player(lesson)
    stage = StageWidget(plotly=assets.packed_plotly())
    back = ipywidgets.Button(description="Back")
    forward = ipywidgets.Button(description="Next", button_style="primary")
    place = ipywidgets.Label()
    titles = [(lesson.course.example_title(id), id) for id in lesson.course.examples]
    examples = ipywidgets.Dropdown(options=titles, value=player.example, description="Example")

    def handle(*events: dict[str, Any], number: int = 0) -> None:
        for event in events:
            player.handle(event)
        stage.screen = player.screen() | {"handled": number or stage.screen.get("handled", 0)}
        place.value = f"Step {player.position + 1} of {len(player.path)}"
        back.disabled, forward.disabled = player.position == 0, player.position == len(player.path) - 1
        examples.value = player.example

    back.on_click(lambda _: handle({"type": "back"}))
    forward.on_click(lambda _: handle({"type": "next"}))
    examples.observe(lambda change: handle({"type": "example", "name": change["new"]}), "value")
    stage.on_msg(lambda _, batch, buffers: handle(*batch["events"], number=batch["number"]))
    handle()
    return ipywidgets.VBox([ipywidgets.HBox([back, forward, place, *[examples] * bool(titles)]), stage])
