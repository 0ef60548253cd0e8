"""Algorithms 1 and 2, and Algorithm 1 with a head start."""

from collections.abc import Sequence

import numpy as np

from engine.assignment import cheapest
from engine.due_windows.costs import best_resources, cell_costs, cost_matrix, rank_one_factors
from engine.due_windows.model import Instance, Schedule
from engine.due_windows.timeline import Solution, evaluate, processing_times
from engine.due_windows.weights import best_window
from engine.numeric import Floats, Ints


def solve(instance: Instance, method: str, time_limit: float) -> Solution:
    if sortable(instance):
        order = match_opposites(*rank_one_factors(instance))
    else:
        order = cheapest(cost_matrix(instance))
    predicted = float(cell_costs(instance, order, np.arange(instance.n)).sum())
    return evaluate(instance, schedule_for(instance, order.tolist())).certified(
        method, predicted, optimal=True
    )


def most_jobs(instance: Instance, method: str) -> int:
    return 1_000_000 if sortable(instance) else 3_000


def sortable(instance: Instance) -> bool:
    """Whether Algorithm 2 applies."""
    return instance.convex and instance.common_learning


def match_opposites(theta: Floats, phi: Floats) -> Ints:
    """The order that gives the largest θ the smallest φ, and so on (Lemma 1)."""
    order = np.empty(len(theta), dtype=np.int64)
    order[np.argsort(phi, kind="stable")] = np.argsort(-theta, kind="stable")
    return order


def schedule_for(instance: Instance, order: Sequence[int]) -> Schedule:
    """The cheapest schedule that runs the jobs in this order: steps 4 to 6 of Algorithms 1 and 2."""
    instance.check_order(order)
    resources = best_resources(instance, np.arange(instance.n), np.argsort(order))
    q1, q2 = best_window(instance).allowances(processing_times(instance, order, resources))
    return Schedule(tuple(order), tuple(resources.tolist()), q1, q2)
