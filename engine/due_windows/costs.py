"""The best resource for a job in a position, and what the job then costs there.

Arguments named `jobs` and `places` are indices from 0 that broadcast against each other, so that one
formula serves a single cell, an order and the whole matrix.
"""

import numpy as np

from engine.due_windows.model import Instance
from engine.due_windows.weights import position_weights
from engine.numeric import Floats, Ints

# Rounding must not turn b = w·u, where resource changes nothing, into a purchase.
BREAK_EVEN = 1e-14


def grid(instance: Instance) -> tuple[Ints, Ints]:
    """Every job (rows) against every place (columns)."""
    places = np.arange(instance.n)
    return places[:, None], places


def normal_times(instance: Instance, jobs: Ints, places: Ints) -> Floats:
    """p̄ j^a: the time before any resource."""
    times = instance.column("time")[jobs]
    return times * (places + 1) ** instance.column("learning")[jobs] if instance.learns else times


def net_prices(instance: Instance, jobs: Ints, places: Ints) -> Floats:
    """b − w·u of equation (2): what one unit of resource adds to the cost in the linear model."""
    prices = instance.column("resource_cost")[jobs]
    net = prices - position_weights(instance)[places] * instance.column("rate")[jobs]
    net[np.abs(net) <= BREAK_EVEN * prices] = 0
    return net


def best_resources(instance: Instance, jobs: Ints, places: Ints) -> Floats:
    """All or nothing by equation (4); in the convex model, the zero of the derivative, equation (9)."""
    if not instance.convex:
        return np.where(net_prices(instance, jobs, places) < 0, instance.column("max_resource")[jobs], 0.0)
    power = instance.power
    worth = power * position_weights(instance)[places] / instance.column("resource_cost")[jobs]
    return worth ** (1 / (power + 1)) * normal_times(instance, jobs, places) ** (power / (power + 1))


def cell_costs(instance: Instance, jobs: Ints, places: Ints) -> Floats:
    """λ by equations (5), (7) and, corrected, (11)."""
    weights, normal = position_weights(instance)[places], normal_times(instance, jobs, places)
    prices = instance.column("resource_cost")[jobs]
    if instance.convex:
        power = instance.power
        return (
            convex_constant(power) * (prices * normal) ** (power / (power + 1)) * weights ** (1 / (power + 1))
        )
    most = instance.column("max_resource")[jobs]
    compressed = weights * (normal - instance.column("rate")[jobs] * most)
    compressed += prices * most
    return np.minimum(weights * normal, compressed, out=compressed)


def cost_matrix(instance: Instance) -> Floats:
    """λ: row i, column j holds the least cost of job i in position j + 1, its resource included."""
    return cell_costs(instance, *grid(instance))


def convex_constant(power: float) -> float:
    """κ^(−κ/(κ+1)) + κ^(1/(κ+1)), which comes of putting (9) into (8)."""
    return power ** (-power / (power + 1)) + power ** (1 / (power + 1))


def rank_one_factors(instance: Instance) -> tuple[Floats, Floats]:
    """θ by job (13) and φ by position (14, corrected). With common learning, λ = constant · θ · φ."""
    power = instance.power
    share = power / (power + 1)
    theta = (instance.column("resource_cost") * instance.column("time")) ** share
    practice = np.arange(1, instance.n + 1) ** (instance.jobs[0].learning * share)
    return theta, position_weights(instance) ** (1 / (power + 1)) * practice
