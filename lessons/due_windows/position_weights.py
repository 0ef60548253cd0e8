"""Equation (3): whom a unit of time delays, and the three lines whose lowest is the weight."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.due_windows import Instance, Solution, best_window, examples, position_weights
from engine.due_windows.arguments import payments, stretched
from engine.due_windows.weights import Zone, unit_costs, weight_lines
from engine.numeric import Floats
from lessons import palette
from lessons.blocks import Block, Frame, Table
from lessons.chart import Axis, Box, Chart, Label, short
from lessons.drawings import PART_EDGES, PART_TINTS, ticks, timeline
from lessons.due_windows.gantts import allowance_box
from lessons.due_windows.setting import MOST_ROWS, Stage, let_costs, listed_plan
from lessons.scene import round_step
from lessons.text import Text, join

# Each zone has the colour of the part of the cost that drives its weight.
ZONE_INK = {"early": palette.BLUE, "window": palette.PURPLE, "late": palette.ORANGE}
ZONE_TINT = {"early": palette.BLUE_TINT, "window": palette.PURPLE_TINT, "late": palette.ORANGE_TINT}
ZONE_NAME = {"early": "before q₁", "window": "between q₁ and q₂", "late": "after q₂"}
PART_NAME = ("earliness α", "tardiness β", "opening γ", "width δ")
COSTS = ("earliness_cost", "tardiness_cost", "window_start_cost", "window_size_cost")
SHAPES = ("default", "window-collapses", "window-starts-at-zero", "tardiness-is-cheap")


def weights(scene: Stage) -> Iterator[Block]:
    instance = scene.at_most(MOST_ROWS)
    largest = max(unit_costs(instance)) or 1
    top = 20 if 0.5 <= largest <= 20 else 100 * round_step(largest)
    for name in COSTS:
        scene.param(name, top / 40 if instance.convex and name == "window_start_cost" else 0, top, top / 40)
    plan, window, found = listed_plan(instance), best_window(instance), position_weights(instance)
    let_costs(scene, instance)
    scene.let(weights=list(found), heaviest=int(found.argmax()) + 1)

    def frame(position: int, known: int, sentence: Text) -> Frame:
        hill = envelope("The weight is the lowest line", instance, known, position, width=0.56)
        return Frame(
            [_stretch(instance, plan, position), [_payers(instance, plan, position), hill]], sentence
        )

    frames = []
    for j, job in enumerate(plan.jobs, 1):
        scene.let(j=j, name=job.name, w=found[j - 1], behind=instance.n - j, windows=instance.n + 1)
        zone = window.zone(j)
        frames.append(frame(j, j, scene.text("last" if zone == "late" and j == instance.n else zone)))
    frames.append(frame(int(found.argmax()) + 1, instance.n, scene.text("done")))
    yield scene.prose()
    yield scene.formula()
    yield scene.animation(frames, weights_table(instance))
    yield scene.why()


def window_shapes(scene: Stage) -> Iterator[Block]:
    instance = scene.at_most(MOST_ROWS)
    window = best_window(instance)
    shape = (
        ("vanished" if window.l == 0 else "point")
        if window.k == window.l
        else "proper"
        if window.k
        else "zero"
    )
    yield scene.prose(yours=scene.text(shape), k=window.k, l=window.l)
    yield scene.formula()
    charts, rows = [], []
    for name in SHAPES:
        example = examples[name]
        title = scene.text(f"title.{name}")
        charts.append(envelope(title, example, example.n, named=False))
        rows.append([title, *unit_costs(example), best_window(example).k, best_window(example).l])
    yield scene.figure([charts[:2], charts[2:]], Table(["shape", "α", "β", "γ", "δ", "k", "l"], rows))
    yield scene.why()


def weights_table(instance: Instance) -> Table:
    lines = weight_lines(instance)
    rows = zip(range(1, instance.n + 1), *lines.values(), position_weights(instance), strict=True)
    return Table(["position j", *(ZONE_NAME[zone] for zone in lines), "weight"], list(rows))


def weight_bars(title: Label, instance: Instance, known: int, top: float, lit: int = 0, **size: Any) -> Chart:
    """The first `known` weights as bars in their zones' colours, with position `lit` outlined."""
    n, window = instance.n, best_window(instance)
    x = Axis("position j", (0.4, n + 0.6), ticks(range(1, n + 1), 1))
    chart, bars = Chart(title, x=x, y=Axis("weight", (0, top or 1)), **size), []
    for j, weight in enumerate(position_weights(instance)[:known], 1):
        zone = window.zone(j)
        hover = Text("position <<j>>, <<zone>>: weight <<w>>", j=j, zone=ZONE_NAME[zone], w=weight)
        edge = palette.INK if j == lit else ""
        low = weight < 0.14 * top  # too low to hold its number
        bars.append(
            Box(j - 0.42, j + 0.42, 0, weight, ZONE_TINT[zone], "" if low else weight, hover, outline=edge)
        )
        if low:
            chart.label(j, weight + 0.04 * top, weight, at="top center")
    return chart.boxes(bars, "weights")


def envelope(
    title: Label, instance: Instance, known: int, lit: int = 0, *, named: bool = True, **size: Any
) -> Chart:
    """The three lines of equation (3) over the first `known` weights."""
    n, found, window = instance.n, position_weights(instance), best_window(instance)
    top = 1.75 * found.max() or 1
    chart = weight_bars(title, instance, known, top, lit, **size)
    along = np.linspace(0.5, n + 0.5, 500)
    lines = weight_lines(instance, along)
    lowest = np.minimum.reduce(list(lines.values()))
    for zone, line in lines.items():
        chart.line(along[[0, -1]], line[[0, -1]], ZONE_INK[zone], zone, width=1.5, dash="dash")
        if (solid := np.flatnonzero(line == lowest)).size:
            chart.line(along[solid[[0, -1]]], line[solid[[0, -1]]], ZONE_INK[zone], width=4)
        if named and (seen := np.flatnonzero(line <= 0.94 * top)).size:
            _name_line(chart, zone, along[seen], line[seen])
    colours = [ZONE_INK[window.zone(j)] for j in range(1, n + 1)]
    return chart.dots(range(1, n + 1), found, colours, "lowest", size=8)


def _name_line(chart: Chart, zone: Zone, x: Floats, y: Floats) -> None:
    """A sloping line is named outside its upper end, or inside where there is no room."""
    right = chart.layout["xaxis"]["range"][1]
    end, side = {
        "early": (-1, "bottom right" if x[-1] < 0.74 * right else "top left"),
        "window": (-1, "top left"),
        "late": (0, "bottom left" if x[0] > 0.29 * right else "top right"),
    }[zone]
    name = "in between" if zone == "window" else ZONE_NAME[zone]
    chart.label(x[end], y[end], Text("  <b><<name>></b>  ", name=name), ZONE_INK[zone], at=side)


def _stretch(instance: Instance, plan: Solution, position: int) -> Chart:
    """The plan above the same plan with a longer job in `position`."""
    before = plan.timeline
    span = before.ends[-1]
    extra = min(max(1, span / 45), span / 8)
    after = stretched(instance, before.times, position, extra)
    chart = timeline("", ["before", "after"], span + extra, height=0.5)
    chart.layout["xaxis"]["visible"] = False
    lanes = list(enumerate((before, after)))
    chart.boxes((allowance_box(line.q1, line.q2, lane) for lane, line in lanes), "allowances")
    bars = [
        Box(
            start,
            start + time,
            lane - 0.3,
            lane + 0.3,
            palette.job_colour(job.index),
            short(job.name),
            job.name,
        )
        for lane, line in lanes
        for job, start, time in zip(plan.jobs, line.starts, before.times, strict=True)
    ]
    end = after.ends[position - 1]
    added = [Box(end - extra, end, 0.7, 1.3, palette.INK, "+1", ink=palette.PAPER)]
    chart.boxes(bars, "jobs").boxes(added, "added")
    chart.layout["yaxis"]["range"] = [1.5, -1.1]
    marks = {"q₁ = q₂": before.q1} if before.q1 == before.q2 else {"q₁": before.q1, "q₂": before.q2}
    return chart.labels(marks.values(), [-0.54] * len(marks), marks, palette.PURPLE, at="top center")


def _payers(instance: Instance, plan: Solution, position: int) -> Chart:
    """A row for each part of the cost and a column for each job: what it pays for the added unit."""
    n = instance.n
    paid = payments(instance, position)
    sums = [amounts.sum() for amounts in paid.values() if amounts.any()]
    working = join(" = ", [join(" + ", sums), sum(sums)]) if len(sums) > 1 else sum(sums)
    title = Text("Who pays for it: <<sum>>", sum=working)
    x = Axis("", (-0.55, n - 0.45), ticks(job.name for job in plan.jobs))
    y = Axis(range=(len(paid) - 0.45, -0.55), ticks=ticks(PART_NAME))
    cells = []
    for row, (amounts, tint, edge) in enumerate(zip(paid.values(), PART_TINTS, PART_EDGES, strict=False)):
        for column, (job, amount) in enumerate(zip(plan.jobs, amounts, strict=True)):
            hover = Text("<<name>> pays <<amount>> more", name=job.name, amount=amount)
            look: dict[str, Any] = (
                {"fill": tint, "label": amount, "hover": hover, "outline": edge} if amount else {}
            )
            cells.append(Box(column - 0.42, column + 0.42, row - 0.4, row + 0.4, **look))
    return Chart(title, x=x, y=y, width=0.44).boxes(cells, "payments")
