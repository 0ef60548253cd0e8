"""Named examples and random instances."""

import random

from engine.due_windows.model import Instance, Job


def generate(n: int, seed: int) -> Instance:
    """A linear instance in whole numbers, with a proper window and resource that pays in some positions."""
    draw = random.Random(seed).randint
    gamma = draw(1, 2)
    delta = gamma + draw(1, 3)
    # These keep n(δ − γ)/α below 0.4 n and n(β − δ)/β above 0.6 n.
    alpha, beta = 3 * (delta - gamma) + draw(-1, 3), 3 * delta + draw(-1, 4)

    def job(number: int) -> Job:
        time, rate = draw(5, 30), draw(1, 3)
        price = draw(rate * (n * gamma + 1), rate * (n * delta + gamma) * 6 // 5)
        return Job(f"J{number}", time, price, rate=rate, max_resource=draw(1, time * 2 // (3 * rate)))

    return Instance(
        jobs=tuple(map(job, range(1, n + 1))),
        earliness_cost=alpha,
        tardiness_cost=beta,
        window_start_cost=gamma,
        window_size_cost=delta,
    )


examples = {"default": generate(6, 1)}
