"""due-windows: `best` against SciPy on the plain λ, and Algorithm 2's growth."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

import engine
from benchmarks.measure import Comparison
from engine.due_windows import Instance, generate, position_weights
from engine.due_windows.variants import as_convex, learning_exponents, with_learning


def best(instance: Instance) -> float:
    """Validate afresh, solve, and check on the timeline."""
    return engine.solve(replace(instance)).cost


def plain_assignment(instance: Instance) -> float:
    """Equation (7) in NumPy, handed to SciPy, with no schedule built or checked."""
    from scipy.optimize import linear_sum_assignment

    time, price, learning, rate, most = (
        instance.column(name)[:, None]
        for name in ("time", "resource_cost", "learning", "rate", "max_resource")
    )
    weights = position_weights(instance)
    normal = time * np.arange(1, instance.n + 1) ** learning if instance.learns else time
    costs = weights * normal + np.minimum(0, price - weights * rate) * most
    return float(costs[linear_sum_assignment(costs)].sum())


def against_scipy(work: str, instance: Instance) -> Comparison:
    return Comparison(
        work=f"due-windows, {work}, n = {instance.n:,}",
        ours=partial(best, instance),
        baseline_name="λ in NumPy, `linear_sum_assignment`",
        baseline=partial(plain_assignment, instance),
        target="3× faster",
        met=lambda ours, theirs: 3 * ours <= theirs,
    )


def sorting(n: int) -> Callable[[], float]:
    return partial(best, as_convex(generate(n, seed=1)).with_column("learning", -0.2))


def comparisons() -> Iterator[Comparison]:
    linear = generate(1_000, seed=1)
    yield against_scipy("linear", linear)
    yield against_scipy("linear with learning", with_learning(linear, learning_exponents(linear)))
    yield Comparison(
        work="due-windows, convex with common learning, n = 100,000",
        ours=sorting(100_000),
        baseline_name="n = 10,000",
        baseline=sorting(10_000),
        target="about 1 s; at most 15× the time; no n × n matrix",
        met=lambda ours, theirs: ours <= min(1.2, 15 * theirs),
        agree=lambda ours, theirs: ours > theirs > 0,
        most_megabytes=300,
    )
