"""The problem, its five costs, and where the window belongs for a given order."""

from collections.abc import Iterator

import numpy as np

from engine.due_windows import Schedule, best_window, evaluate
from engine.due_windows.arguments import window_curves
from engine.due_windows.weights import thresholds
from engine.numeric import Floats
from lessons import palette
from lessons.blocks import Block, Table
from lessons.chart import Axis, Chart
from lessons.drawings import cost_bars
from lessons.due_windows.gantts import compared_gantt, timeline_table, waiting_gantt, window_gantt
from lessons.due_windows.setting import MOST_ROWS, Stage, let_costs, listed_plan, model_of, signed
from lessons.scene import round_step
from lessons.text import Text


def story(scene: Stage) -> Iterator[Block]:
    instance, plan = scene.instance, listed_plan(scene.instance)
    scene.let(n=instance.n, q1=plan.q1, q2=plan.q2, time=scene.text(f"time.{model_of(instance)}"))
    yield scene.prose(rate="" if instance.convex else scene.text("rate"))
    yield scene.formula()
    yield scene.figure(window_gantt("One possible plan", plan), timeline_table(plan))
    yield scene.why("symbols", "The symbols, and the jobs' data")


def allowance_sliders(scene: Stage, horizon: float) -> tuple[float, float]:
    """q1 and q2, at first a round third and a round half of `horizon`."""
    step = round_step(horizon)
    q1, q2 = (
        scene.slider(name, label, 0, horizon, round(horizon * share / step) * step, step)
        for name, label, share in (("q1", "q₁ opens", 1 / 3), ("q2", "q₂ closes", 1 / 2))
    )
    return q1, q2


def cost(scene: Stage) -> Iterator[Block]:
    instance = scene.at_most(MOST_ROWS)
    listed = listed_plan(instance)
    order = scene.order("order", "Order", instance.names)
    horizon = 1.25 * listed.jobs[-1].end if instance.convex else float(instance.column("time").sum())
    q1, q2 = allowance_sliders(scene, horizon)
    if instance.convex:
        share = scene.slider("resource", "Resource, % of plan", 70, 200, 100, 5) / 100
        resources = share * np.array(listed.schedule.resources)
    else:
        share = scene.slider("resource", "Resource, % of limit", 0, 100, 50, 5) / 100
        resources = share * instance.column("max_resource")
    solution = evaluate(instance, Schedule(order, tuple(resources.tolist()), q1, max(q1, q2)))
    let_costs(scene, instance)
    scene.let(total=solution.cost, **solution.cost_parts)
    yield scene.prose()
    if q2 < q1:
        yield scene.note("crossed")
    yield scene.formula()
    bars = cost_bars("", {"Z": solution.cost_parts}, height=0.26)
    yield scene.figure([window_gantt("", solution, horizon), bars], timeline_table(solution))


def waiting(scene: Stage) -> Iterator[Block]:
    plan = listed_plan(scene.instance)
    early, late = (int(np.count_nonzero(miss)) for miss in (plan.timeline.earliness, plan.timeline.tardiness))
    scene.let(early=early, late=late, q1=plan.q1, q2=plan.q2)
    yield scene.prose()
    if not (early and late):
        yield scene.note("one-sided")
    yield scene.formula()
    ends = window_gantt("Ends, each against its own window", plan, width=0.5)
    starts = waiting_gantt("Starts, all against one band", plan, width=0.5)
    starts.layout["margin"] = ends.layout["margin"] = {"t": 22}
    ends.data[0]["showlegend"] = False  # so that the rows of the two panels are level
    yield scene.figure([[ends, starts]], timeline_table(plan))
    yield scene.why()


def window(scene: Stage) -> Iterator[Block]:
    instance, plan = scene.instance, listed_plan(scene.instance)
    curves, best = window_curves(instance, plan.timeline.times), best_window(instance)
    fractions = thresholds(instance)
    let_costs(scene, instance)
    scene.let(k=best.k, l=best.l, q1=plan.q1, q2=plan.q2)
    yield scene.prose()
    if fractions and 0 <= fractions[0] <= fractions[1] and best.l < instance.n:
        yield scene.formula(first=float(fractions[0]), second=float(fractions[1]))
    else:
        yield scene.note("degenerate")
        yield scene.formula("formula.degenerate")
    opening = _valley(1, curves.corners, curves.opening, curves.opening_slopes, best.k, palette.BLUE)
    closing = _valley(2, curves.corners, curves.closing, curves.closing_slopes, best.l, palette.ORANGE)
    numbers = zip(curves.corners, curves.opening, curves.closing, strict=True)
    rows = [[j, *row] for j, row in enumerate(numbers)]
    table = Table(["j", "end of position j", "cost of q₁ there", "cost of q₂ there"], rows)
    yield scene.figure([[opening, closing], compared_gantt({"plan": plan}, height=0.36)], table)
    yield scene.why()


def _valley(which: int, corners: Floats, costs: Floats, slopes: Floats, best: int, colour: str) -> Chart:
    """One allowance's share of the cost, with the slope of each piece and the chosen corner."""
    q, index = f"q{'₁₂'[which - 1]}", "kl"[which - 1]
    low, spread = costs.min(), np.ptp(costs) or 1
    x = Axis(q, (-0.04 * corners[-1], 1.04 * corners[-1]))
    y = Axis("its part of the cost", (low - 0.25 * spread, low + 1.1 * spread), grid=True)
    title = Text("Moving <<q>>: best after <<index>> = <<best|job|jobs>>", q=q, index=index, best=best)
    chart = Chart(title, x=x, y=y).line(corners, costs, colour, "cost")
    if len(slopes) <= MOST_ROWS:
        hover = [
            Text("<<q>> = <<at>>: <<cost>>", q=q, at=a, cost=c) for a, c in zip(corners, costs, strict=True)
        ]
        chart.dots(corners, costs, colour, "corners", size=7, hover=hover)
        for piece in np.flatnonzero(np.diff(corners) > 0.065 * corners[-1]):
            slope, ends = slopes[piece], slice(piece, piece + 2)
            steep = np.ptp(costs[ends]) > 0.08 * spread
            side = "center" if not steep else "left" if slope > 0 else "right"
            height = costs[ends].mean() + (0 if steep else 0.04 * spread)
            chart.label(corners[ends].mean(), height, signed(slope), colour, at=f"top {side}")
    chart.dots([corners[best]], [costs[best]], palette.PURPLE, "best", size=15, symbol="diamond")
    label = Text("<b><<q>> = <<at>></b>", q=q, at=corners[best])
    side = "right" if best == 0 else "left" if best == len(slopes) else "center"
    return chart.label(corners[best], costs[best] - 0.08 * spread, label, palette.PURPLE, at=f"bottom {side}")
