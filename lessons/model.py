"""A lesson on one instance, and its steps."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from engine import InputError, Instance
from engine.errors import quoted
from lessons.blocks import Block, Code, Note
from lessons.course import Course, course
from lessons.scene import Inputs, Scene
from lessons.script import phrase


@dataclass(frozen=True)
class Step:
    """One idea on one screen. Nothing is computed until it is shown."""

    id: str
    course: Course = field(repr=False)
    instance: Instance[Any] | None = field(repr=False)
    inputs: Inputs = field(default=Inputs(), repr=False)
    live: bool = field(default=False, repr=False)

    @property
    def title(self) -> str:
        return self.course.script(self.id).title

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        script = self.course.script(self.id)
        scene = Scene(self.instance, script, self.inputs, self.live)
        blocks: list[Block] = []
        try:
            blocks.extend(self.course.steps[self.id](scene))
        except InputError as error:  # a variant that the step derives may be out of range
            blocks.append(Note(phrase("cannot-show", reason=str(error)), "bad"))
        if snippet := script.sections.get("python"):
            blocks.append(Code(snippet.removeprefix("```python").removesuffix("```").strip()))
        return (*scene.declared, *blocks)

    @property
    def figure(self) -> "Output":
        """The step's figure alone, to display in Jupyter. With the `notebook` extra it has its controls."""
        return Output(self)

    def _repr_html_(self) -> str:
        from lessons.render.jupyter import output_html
        from lessons.render.screen import step_screen

        return output_html([step_screen(self)])


@dataclass(frozen=True)
class Output:
    step: Step

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from lessons.render.jupyter import figure_bundle

        return figure_bundle(self.step)


@dataclass(frozen=True)
class Lesson:
    course: Course = field(repr=False)
    instance: Instance[Any] | None = field(repr=False)

    @property
    def id(self) -> str:
        return self.course.id

    @property
    def title(self) -> str:
        return self.course.title

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(map(self.step, self.course.steps))

    def step(self, id: str) -> Step:
        if id not in self.course.steps:
            raise InputError(
                f"{self.id} has no step {quoted(id)}. Choose from {', '.join(self.course.steps)}."
            )
        return Step(id, self.course, self.instance)

    def player(self) -> Any:
        """The lesson as an ipywidgets player, with its controls and questions. Needs the `notebook` extra."""
        from lessons.render.widget import player_widget

        return player_widget(self)

    def __repr__(self) -> str:
        return f"<Lesson {self.id}: {len(self.course.steps)} steps>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from lessons.render.jupyter import player_bundle

        return player_bundle(self)

    def _repr_html_(self) -> str:
        from lessons.render.jupyter import output_html
        from lessons.render.offline import all_screens

        return output_html(all_screens(self))


def get(lesson: str, instance: Instance[Any] | None = None) -> Lesson:
    """A lesson on `instance`, or on its own example."""
    found = course(lesson)
    if instance is None:
        return Lesson(found, next(iter(found.examples.values()), None))
    found.check(instance)
    return Lesson(found, instance)
