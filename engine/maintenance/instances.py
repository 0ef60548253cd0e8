"""Named examples and random instances."""

import random
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from engine.errors import InputError
from engine.maintenance.model import Instance, Job


def _jobs(times: Sequence[float], agings: Sequence[float], names: Sequence[str] = ()) -> tuple[Job, ...]:
    names = names or [f"J{number}" for number in range(1, len(times) + 1)]
    return tuple(map(Job, names, times, agings))


_PAPER = Instance(
    jobs=_jobs((3, 5, 5, 8, 11), [0.2] * 5),
    makespan_cost=2,
    job_overrun_cost=25,
    maintenance_overrun_cost=100,
    base_duration=4,
    growth=1.1,
    maintenance_limit=1.2,
    job_limit=1.3,
)

examples: Mapping[str, Instance] = MappingProxyType({"default": _PAPER})


def generate(n: int, seed: int) -> Instance:
    """A random instance in round numbers, with own aging factors, in which some maintenance tends to pay."""
    if n < 1:
        raise InputError(f"n is {n}. Ask for at least one job.")
    draw = random.Random(seed)
    # Growth compounds over about n / 3 maintenances, so it must shrink with n to leave a real choice.
    growth = 1 + float(f"{draw.choice((1.5, 2, 3)) / max(n, 5):.1g}")
    return Instance(
        jobs=_jobs([draw.randint(2, 20) for _ in range(n)], [draw.randint(1, 12) / 20 for _ in range(n)]),
        makespan_cost=draw.randint(1, 3),
        job_overrun_cost=draw.randint(2, 8),
        maintenance_overrun_cost=draw.randint(2, 8),
        base_duration=draw.randint(3, 8),
        growth=round(growth, 12),
        maintenance_limit=draw.choice((1.1, 1.2, 1.5)),
        job_limit=draw.choice((1.2, 1.3, 1.4)),
    )
