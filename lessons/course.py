"""A lesson's definition, before it meets an instance, and the registry of them all."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path
from random import Random
from typing import Any

from engine import InputError, Instance
from engine.errors import quoted
from engine.problems import PACKAGES, problem
from lessons.blocks import Block
from lessons.questions import Exercise, Question
from lessons.scene import Scene
from lessons.script import Script, read_script

LESSONS = {"basics": "basics"} | PACKAGES

StepFunction = Callable[[Scene[Any]], Iterable[Block]]


@dataclass(frozen=True, eq=False)
class Course:
    """What a lesson's package offers, as its `COURSE`. Every id is permanent, since links hold them."""

    id: str
    steps: Mapping[str, StepFunction]  # in order; each has its words in prose/<id>.md
    core: frozenset[str]  # the short path; a `predict-<id>` step joins it when <id> is on it
    exercises: Mapping[str, Exercise] = field(default_factory=dict)
    most_jobs: int = 200  # beyond this, a step would hold a shared server for too long

    def script(self, name: str) -> Script:
        return prose_file(self.id, name)

    @property
    def title(self) -> str:
        return self.script("lesson").title

    @property
    def examples(self) -> Mapping[str, Instance[Any]]:
        return problem(self.id).examples if self.id in PACKAGES else {}

    def example_title(self, example: str) -> str:
        return self.script("examples").sections[example]

    def is_core(self, step: str) -> bool:
        return step.removeprefix("predict-") in self.core or step in self.core

    def exercise(self, kind: str, seed: int) -> Question:
        """The same kind and seed always give the same question."""
        return self.exercises[kind](Random(f"{self.id}/{kind}/{seed}"), self.script(f"exercises/{kind}"))

    def check(self, instance: Instance[Any]) -> None:
        """Raise InputError unless this lesson can teach on `instance`."""
        if not isinstance(instance, Instance):
            raise InputError("A lesson needs an instance. Make one with engine.load.")
        if instance.problem != self.id:
            raise InputError(
                f"These jobs are for {instance.problem}, not {self.id}. Open the {instance.problem} lesson."
            )
        if instance.n > self.most_jobs:
            raise InputError(
                f"The {self.id} lesson takes at most {self.most_jobs:,} jobs, and there are {instance.n:,}. "
                "Use fewer, or solve them all with the command: onemachine solve FILE"
            )


@cache
def prose_file(lesson: str, name: str) -> Script:
    """One of a lesson's Markdown files. Reading it does not import the lesson."""
    return read_script(Path(__file__).parent / LESSONS[lesson] / "prose" / f"{name}.md")


def course(lesson: str) -> Course:
    if not isinstance(lesson, str) or lesson not in LESSONS:
        raise InputError(f"There is no lesson {quoted(lesson)}. Choose one of {', '.join(LESSONS)}.")
    return import_module(f"lessons.{LESSONS[lesson]}").COURSE
