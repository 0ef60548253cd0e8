"""The curves and exchanges that show why the paper's results hold on an instance."""

from dataclasses import dataclass

import numpy as np

from engine.due_windows.costs import Placements, convex_constant, rank_one_factors
from engine.due_windows.model import Instance
from engine.due_windows.solvers import match_opposites
from engine.due_windows.timeline import Timeline
from engine.due_windows.weights import best_window, unit_costs
from engine.numeric import Floats, below


@dataclass(frozen=True)
class WindowCurves:
    """For fixed times, Z = opening(q1) + closing(q2) + a constant (Properties 3 and 4).

    Both curves are straight between the corners 0, C_1, …, C_n. Slope j is that between C_(j−1) and C_j.
    """

    corners: Floats
    opening: Floats  # α Σ E + n(γ − δ) q1
    closing: Floats  # β Σ T + n δ q2
    opening_slopes: Floats
    closing_slopes: Floats


def window_curves(instance: Instance, times: Floats) -> WindowCurves:
    alpha, beta, gamma, delta = unit_costs(instance)
    n, j = instance.n, np.arange(1, instance.n + 1)
    opening, closing = alpha * j + n * (gamma - delta), n * delta - beta * (n - j)
    all_late = beta * Timeline(times, 0, 0).tardiness.sum()

    def running(steps: Floats) -> Floats:
        return np.concatenate(([0.0], steps.cumsum()))

    return WindowCurves(
        running(times), running(opening * times), all_late + running(closing * times), opening, closing
    )


def stretched(instance: Instance, times: Floats, position: int, extra: float) -> Timeline:
    """The timeline after the job in `position` takes `extra` longer, with the window kept at its best."""
    longer = times.copy()
    longer[position - 1] += extra
    return Timeline(longer, *best_window(instance).allowances(longer))


def weight_parts(instance: Instance, position: int) -> dict[str, float]:
    """What each part of Z gains per unit of time added in `position`. They sum to its weight (3)."""
    alpha, beta, gamma, delta = unit_costs(instance)
    n = instance.n
    return {
        "early": {"earliness": alpha * position, "window_start": gamma * (n + 1)},
        "window": {"window_size": delta * n, "window_start": gamma},
        "late": {"tardiness": beta * (n - position), "window_start": gamma},
    }[best_window(instance).zone(position)]


@dataclass(frozen=True)
class ResourceCurve:
    """One term of (8), w·p(x) + b·x, around its minimum."""

    amounts: Floats
    time_costs: Floats
    bills: Floats

    @property
    def totals(self) -> Floats:
        return self.time_costs + self.bills


def resource_curve(instance: Instance, job: int, position: int, points: int = 80) -> ResourceCurve:
    """The convex model's cost against resource, between the amounts at which either part is 2.5 λ."""
    cells, cell = Placements.everywhere(instance), (job, position - 1)
    power, best, tallest = instance.power, cells.resources[cell], 2.5 * cells.costs[cell]
    time_cost = cells.weights[position - 1] * cells.times[cell]
    least = max(1e-3, (time_cost / tallest) ** (1 / power))
    most = min(4.0, tallest / cells.bills[cell])
    shares = np.concatenate((np.geomspace(least, 1, points // 2)[:-1], np.linspace(1, most, points // 2)))
    return ResourceCurve(best * shares, time_cost * shares**-power, cells.bills[cell] * shares)


@dataclass(frozen=True)
class Pairing:
    """An order on the way to Lemma 1's, and its cost by (12)."""

    order: tuple[int, ...]
    cost: float
    swapped: tuple[int, ...] = ()  # the two places, from 0, whose jobs have just changed over


def uncrossings(instance: Instance) -> tuple[Pairing, ...]:
    """From the order as listed to an optimal one, by swaps that each lower Σ θ φ or leave it level.

    The lightest position still open takes the largest θ still open: the proof of Lemma 1.
    """
    theta, phi = rank_one_factors(instance)
    goal, order = match_opposites(theta, phi), list(range(instance.n))

    def priced(*swapped: int) -> Pairing:
        return Pairing(tuple(order), convex_constant(instance.power) * float(theta[order] @ phi), swapped)

    pairings = [priced()]
    places = np.argsort(phi, kind="stable").tolist()
    for rank, place in enumerate(places):
        if below(theta[order[place]], theta[goal[place]]):
            other = max(places[rank:], key=lambda open_place: theta[order[open_place]])
            order[place], order[other] = order[other], order[place]
            pairings.append(priced(place, other))
    return tuple(pairings)
