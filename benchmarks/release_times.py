"""The exact search beside equation (1) as a direct MILP in HiGHS."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import engine
from benchmarks.measure import Comparison
from engine.release_times import Instance, generate

MILP_SECONDS = 60.0


def direct_milp(instance: Instance) -> float:
    """The least cost that HiGHS finds in the time, or infinity.

    The variables are y[i, j] (job i is in position j), p[i, j] (the time it keeps there), each position's
    release and end, with the last end as the makespan.
    """
    n, v, w = instance.n, instance.base_release, instance.release_cost
    a, c = instance.column("time"), instance.column("compression_cost")
    one, ones = sparse.eye_array(n), np.ones((1, n))
    by_job, by_position = sparse.kron(one, ones), sparse.kron(ones, one)
    rows = sparse.block_array(
        [
            [by_job, None, None, None],
            [by_position, None, None, None],
            [sparse.diags_array(a.repeat(n)), -sparse.eye_array(n * n), None, None],  # p ≤ a·y
            [None, -by_position, -one, one],  # end ≥ release + time
            [None, -by_position, None, one - sparse.eye_array(n, k=-1)],  # end ≥ the end before + time
        ]
    )
    assigned = np.arange(rows.shape[0]) < 2 * n
    sizes = (n * n, n * n, n, n)
    found = milp(
        np.concatenate([np.zeros(n * n), -c.repeat(n), np.full(n, -w), np.arange(n) == n - 1]),
        constraints=LinearConstraint(rows, assigned.astype(float), np.where(assigned, 1, np.inf)),
        integrality=np.repeat([1, 0, 0, 0], sizes),
        bounds=Bounds(0, np.repeat([1, np.inf, v, np.inf], sizes)),
        options={"time_limit": MILP_SECONDS, "mip_rel_gap": 1e-8},
    )
    return np.inf if found.fun is None else float(found.fun + c @ a + n * w * v)


def proven_cost(instance: Instance) -> float:
    solution = engine.solve(instance)
    return solution.cost if solution.optimal else np.nan


def sized(n: int) -> Instance:
    return generate(n, seed=1).with_params(release_cost=2 / n, base_release=4 * n)


def comparisons() -> Iterator[Comparison]:
    yield Comparison(
        "release-times, proven optimum, n = 100, w = 2/n, v = 4n",
        partial(proven_cost, sized(100)),
        f"direct MILP in HiGHS, at most {MILP_SECONDS:g} s",
        partial(direct_milp, sized(100)),
        "about 2 s, and 10× faster",
        lambda ours, theirs: ours <= 2 and 10 * ours <= theirs,
    )
