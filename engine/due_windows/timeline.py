"""Pricing any schedule from its timeline, by the definitions of section 1. No position weight is used."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

import engine.solution
from engine.due_windows.model import Instance, Schedule
from engine.errors import Infeasible, quoted
from engine.numeric import TOLERANCE, Floats, Ints
from engine.solution import INTERNAL


@dataclass(frozen=True, slots=True)
class TimedJob(engine.solution.TimedJob):
    resource: float
    time: float = field(metadata=INTERNAL)  # end − start would lose a short job that runs late
    earliness: float = field(metadata=INTERNAL)
    tardiness: float = field(metadata=INTERNAL)


@dataclass(frozen=True, kw_only=True)
class Solution(engine.solution.Solution[TimedJob]):
    problem: ClassVar[str] = "due-windows"

    q1: float
    q2: float
    schedule: Schedule = field(metadata=INTERNAL)

    def window(self, job: TimedJob) -> tuple[float, float]:
        """When the job's due window opens and closes."""
        return job.time + self.q1, job.time + self.q2


def evaluate(instance: Instance, schedule: Schedule) -> Solution:
    """Z = Σ (α E + β T + γ d⁽¹⁾ + δ D + b x), or Infeasible with the rule that the schedule breaks."""
    q1, q2 = float(schedule.q1), float(schedule.q2)
    if not 0 <= q1 <= q2 < math.inf:
        raise Infeasible(
            f"The window needs 0 ≤ q1 ≤ q2, both finite, but q1 is {q1:.6g} and q2 is {q2:.6g}. "
            "It cannot open before time 0 or close before it opens."
        )
    times = processing_times(instance, schedule.order, schedule.resources)
    order = np.array(schedule.order)
    resources = np.array(schedule.resources, dtype=float)[order]
    with np.errstate(over="ignore", invalid="ignore"):  # a Solution refuses a cost that is not finite
        ends = times.cumsum()
        starts = np.concatenate(([0.0], ends[:-1]))
        # A job's own time is in both its end and its window, and cancelling it keeps the digits.
        earliness, tardiness = np.maximum(0, q1 - starts), np.maximum(0, starts - q2)
        parts = {
            "earliness": instance.earliness_cost * earliness.sum(),
            "tardiness": instance.tardiness_cost * tardiness.sum(),
            "window_start": instance.window_start_cost * (times + q1).sum(),
            "window_size": instance.window_size_cost * instance.n * (q2 - q1),
            "resource": (instance.column("resource_cost")[order] * resources).sum(),
        }
    names = [instance.names[index] for index in schedule.order]
    columns = (column.tolist() for column in (starts, ends, resources, times, earliness, tardiness))
    return Solution(
        jobs=tuple(map(TimedJob, order.tolist(), names, *columns)),
        cost_parts={name: float(cost) for name, cost in parts.items()},
        q1=q1,
        q2=q2,
        schedule=schedule,
    )


def processing_times(instance: Instance, order: Sequence[int], resources: Sequence[float] | Floats) -> Floats:
    """By position: p̄ j^a − u x (equation 1, Problem 1), or (p̄ j^a / x)^κ (Problem 2)."""
    instance.check_order(order)
    if len(resources) != instance.n:
        raise Infeasible(f"Give one amount of resource for each job: {instance.n}, not {len(resources)}.")
    given = np.array(resources, dtype=float)
    _check_resources(instance, given)
    jobs: Ints = np.array(order)
    normal = instance.column("time")[jobs] * np.arange(1, instance.n + 1) ** instance.column("learning")[jobs]
    if not instance.convex:
        return normal - instance.column("rate")[jobs] * given[jobs]
    with np.errstate(over="ignore"):
        times = (normal / given[jobs]) ** instance.power
        if np.isfinite(times.sum()):
            return times
    index = order[times.argmax()]
    raise Infeasible(
        f"Job {quoted(instance.names[index])}: with resource {given[index]:.6g} its time is too long to "
        "compute. Give it more."
    )


def _check_resources(instance: Instance, given: Floats) -> None:
    if instance.convex:
        allowed = (given > 0) & np.isfinite(given)
    else:
        allowed = (given >= 0) & (given <= instance.column("max_resource") * (1 + TOLERANCE / 2))
    if not allowed.all():
        index = allowed.argmin()
        job = instance.jobs[index]
        mend = "above 0: with none it never ends" if instance.convex else f"from 0 to {job.max_resource:.6g}"
        raise Infeasible(f"Job {quoted(job.name)}: resource is {given[index]:.6g}. Give an amount {mend}.")
