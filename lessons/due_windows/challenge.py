"""Beat the optimum: the student sets the order, the resources and the window."""

from collections.abc import Iterator
from dataclasses import replace

from engine.due_windows import Instance, Schedule, Solution, evaluate, position_weights
from engine.due_windows.costs import break_even_weights
from engine.due_windows.improve import improving_move
from engine.due_windows.variants import as_linear
from engine.errors import Infeasible
from lessons.blocks import Action, Block, Note
from lessons.chart import short
from lessons.drawings import cost_bars, gap_note
from lessons.due_windows.assigning import MOST_ASSIGNED, optimum
from lessons.due_windows.gantts import timeline_table, window_gantt
from lessons.due_windows.setting import Stage, linear_variant
from lessons.due_windows.shop import allowance_sliders
from lessons.script import phrase
from lessons.text import join


def challenge(scene: Stage) -> Iterator[Block]:
    given = scene.at_most(MOST_ASSIGNED)
    instance = as_linear(given)
    levels = [
        join("\N{NO-BREAK SPACE}", pair)
        for pair in zip(instance.names, break_even_weights(instance), strict=True)
    ]
    yield scene.prose(weights=list(position_weights(instance)), levels=levels)
    yield from linear_variant(given)
    order = scene.order("order", "Order", instance.names)
    bought = scene.subset("buy", "Full resource for", dict(enumerate(map(short, instance.names))))
    horizon = float(instance.column("time").sum())
    q1, q2 = allowance_sliders(scene, horizon)
    limits = instance.column("max_resource").tolist()
    schedule = Schedule(order, tuple(limit * (job in bought) for job, limit in enumerate(limits)), q1, q2)
    best = optimum(instance)
    try:
        yours = evaluate(instance, schedule)
    except Infeasible as error:
        yield Note(phrase("infeasible", reason=str(error)), "bad")
        yours = evaluate(instance, replace(schedule, q2=q1))
        yield scene.note("drawn-closed")
    else:
        yield gap_note(yours.cost, best.cost)
        yield from _one_move(scene, instance, yours)
    bars = cost_bars("", {"yours": yours.cost_parts, "optimum": best.cost_parts}, height=0.34)
    yield scene.figure([window_gantt("", yours, horizon), bars], timeline_table(yours))


def _one_move(scene: Stage, instance: Instance, yours: Solution) -> Iterator[Action]:
    if move := improving_move(instance, yours.schedule):
        after = move.after.schedule
        bought = tuple(job for job, amount in enumerate(after.resources) if amount)
        kind = move.kind if move.kind != "resource" else "buy" if move.jobs[0] in bought else "sell"
        names = [instance.names[job] for job in move.jobs]
        says = scene.text(kind, names=names, q1=after.q1, q2=after.q2, saved=yours.cost - move.after.cost)
        sets = {"order": after.order, "buy": bought, "q1": after.q1, "q2": after.q2}
        yield Action("One improving move", sets, says)
