"""The convex search beside Algorithm 2, and its growth with common aging."""

from collections.abc import Iterator

import engine
from benchmarks.measure import Comparison
from engine.maintenance import generate


def comparisons() -> Iterator[Comparison]:
    own = generate(300, seed=1)
    yield Comparison(
        work="maintenance, own aging, n = 300",
        ours=lambda: engine.solve(own).cost,
        baseline_name="Algorithm 2",
        baseline=lambda: engine.solve(own, "paper").cost,
        target="20× faster",
        met=lambda ours, theirs: 20 * ours <= theirs,
    )
    small, large = (generate(n, seed=1).with_column("aging", 0.3) for n in (10_000, 100_000))
    yield Comparison(
        work="maintenance, common aging, n = 100,000",
        ours=lambda: engine.solve(large).cost,
        baseline_name="n = 10,000",
        baseline=lambda: engine.solve(small).cost,
        target="about 1 s, at most 15× the time, no n × n matrix",
        met=lambda ours, theirs: ours <= min(1.2, 15 * theirs),
        agree=lambda ours, theirs: ours > theirs,
        most_megabytes=300,
    )
