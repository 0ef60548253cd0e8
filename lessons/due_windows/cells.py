"""One job in one position: its best resource (4), and its cost λ (5)."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any

import numpy as np

from engine.due_windows.arguments import rival_offers
from engine.due_windows.costs import Placements, break_even_weights
from engine.numeric import close
from lessons import palette
from lessons.blocks import Block, Frame, Picture, Table
from lessons.chart import Axis, Box, Chart, Label, short
from lessons.drawings import matrix, matrix_table
from lessons.due_windows.position_weights import weight_bars
from lessons.due_windows.setting import (
    MOST_ROWS,
    Cell,
    Stage,
    cell_id,
    cell_values,
    choose_cell,
    linear_variant,
    model_of,
    shared,
    signed,
)
from lessons.text import Text, join

Look = Callable[[int, int], Mapping[str, Any]]
COMPRESSED = "▼"


def cost_chart(title: Label, cells: Placements, look: Look = lambda job, place: {}, **size: Any) -> Chart:
    """λ, with the weights over its columns, compressed cells marked, and each cell's arithmetic on hover."""
    instance = cells.instance

    def cell(job: int, place: int) -> dict[str, Any]:
        values = cell_values(cells, job, place)
        mark = COMPRESSED if values["x"] and not instance.convex else ""
        label = join("", [brief(values["cost"]), mark])
        return {"label": label, "hover": shared("hover.cell" if values["x"] else "hover.plain", **values)} | {
            **look(job, place)
        }

    columns = [Text("<<j>><br><b><<w>></b>", j=j, w=brief(w)) for j, w in enumerate(cells.weights, 1)]
    return matrix(
        title, cells.costs, instance.names, columns, cell, x_title="position, and its weight", **size
    )


def cost_table(cells: Placements) -> Table:
    return matrix_table(cells.costs, cells.instance.names, cells.positions.tolist())


def brief(value: float) -> float:
    """Few enough digits for a cell. Hovering and the table keep the rest."""
    return round(value) if abs(value) >= 100 else float(f"{value:.3g}")


def selectable(chosen: Cell) -> Look:
    return lambda *cell: {"click": cell_id(*cell), "outline": palette.INK if cell == chosen else ""}


def resource(scene: Stage) -> Iterator[Block]:
    instance = scene.at_most(MOST_ROWS)
    yield scene.prose()
    cells = Placements.everywhere((yield from linear_variant(instance)))
    chosen = job, place = choose_cell(scene, cells)
    net = cells.net_prices
    scene.let(**cell_values(cells, job, place), net=net[chosen])
    yield scene.formula(verdict=scene.text("all" if net[chosen] < 0 else "none" if net[chosen] else "any"))
    if (net < 0).all() or (net >= 0).all():
        yield scene.note("uniform")

    def cell(row: int, column: int) -> dict[str, Any]:
        value = net[row, column]
        return {
            "fill": palette.GREEN_TINT if value < 0 else palette.PANEL,
            "label": join("", [signed(brief(value)), COMPRESSED if value < 0 else ""]),
            "hover": scene.text("hover", **cell_values(cells, row, column), net=value),
            **selectable(chosen)(row, column),
        }

    names, positions = instance.names, cells.positions.tolist()
    signs = matrix(
        "", net, names, positions, cell, x_title="b − w·u in position", height=max(1.15, instance.n / 6.5)
    )
    picture: Picture = [[_straight_line(cells, job, place), _break_even(cells, job, place)], signs]
    yield scene.figure(picture, matrix_table(net, names, positions), click="cell")
    yield scene.why()


def _straight_line(cells: Placements, job: int, place: int) -> Chart:
    """The cell's cost from no resource to all of it."""
    ends = rival_offers(cells, job, place)
    amounts, totals = [end.amount for end in ends], [end.total for end in ends]
    best = int(cells.resources[job, place] > 0)
    spread, most = np.ptp(totals) or max(totals) or 1, amounts[1] or 1
    x = Axis(
        "resource x", (-0.12 * most, 1.12 * most), {0: "none", amounts[1]: Text("all <<x>>", x=amounts[1])}
    )
    y = Axis("cost", (min(totals) - 0.3 * spread, max(totals) + 0.6 * spread), {})
    title = Text("<<name>> in position <<j>>", name=short(cells.instance.names[job]), j=place + 1)
    chart = Chart(title, x=x, y=y, width=0.4).line(amounts, totals, palette.MUTED, "cost")
    chart.dots(amounts, totals, palette.MUTED, size=7)
    chart.dots([amounts[best]], [totals[best]], palette.GREEN, "best", size=15, symbol="diamond")
    return chart.labels(amounts, np.add(totals, 0.1 * spread), totals, at="top center")


def _break_even(cells: Placements, job: int, place: int) -> Chart:
    """The weights, cut by the level b/u above which this job's resource pays."""
    instance, heaviest = cells.instance, cells.weights.max()
    level = break_even_weights(instance)[job]
    top = 1.25 * max(heaviest, min(level, 2 * heaviest))
    title = Text(
        "<<name>> buys where w is above b/u = <<level>>", name=short(instance.names[job]), level=level
    )
    chart = weight_bars(title, instance, instance.n, top, place + 1, width=0.6)
    chart.trace("weights")["marker"]["color"] = [
        palette.GREEN_TINT if net < 0 else palette.PANEL for net in cells.net_prices[job]
    ]
    return chart.rule(y=level, colour=palette.GREEN) if level <= top else chart


def filling(scene: Stage) -> Iterator[Block]:
    instance = scene.at_most(MOST_ROWS)
    cells, n, model = Placements.everywhere(instance), instance.n, model_of(instance)
    chosen = choose_cell(scene, cells)

    full = cost_chart("", cells, selectable((-1, -1)), width=0.62)

    def frame(filled: Sequence[Cell], shown: Cell | None, sentence: Text) -> Frame:
        return Frame([[_partly(full, n, set(filled), shown), _arithmetic(cells, shown)]], sentence)

    def explain(cell: Cell) -> Text:
        offers = rival_offers(cells, *cell)
        kind = "convex" if instance.convex else "buys" if cells.resources[cell] else "keeps"
        kind = "level" if kind == "keeps" and close(offers[0].total, offers[1].total) else kind
        values = cell_values(cells, *cell) | {"none": offers[0].total, "full": offers[-1].total}
        return scene.text(kind, **values, sums=scene.text("sums", **values, short=offers[-1].time))

    filled: list[Cell] = []
    frames = [frame(filled, None, scene.text("start", n=n, count=n * n))]
    for place in range(n):
        filled.append((chosen[0], place))
        frames.append(frame(filled, filled[-1], explain(filled[-1])))
    for job in (job for job in range(n) if job != chosen[0]):
        filled += [(job, place) for place in range(n)]
        bought = (cells.resources[job].nonzero()[0] + 1).tolist()
        kind = "convex" if instance.convex else "never" if not bought else "some" if bought[1:] else "one"
        sentence = scene.text(f"row.{kind}", **cell_values(cells, job, chosen[1]), bought=bought)
        frames.append(frame(filled, (job, chosen[1]), sentence))
    frames.append(frame(filled, chosen, explain(chosen)))
    scene.let(**cell_values(cells, *chosen), short=rival_offers(cells, *chosen)[-1].time)
    yield scene.prose(choice=scene.text(f"choice.{model}"))
    if not instance.convex:
        yield scene.note("job")
    yield scene.formula("formula.convex" if instance.convex else "formula")
    caption = "caption.convex" if instance.convex else "caption"
    yield scene.animation(frames, cost_table(cells), caption, click="cell", start=-1)
    yield scene.why()


def _partly(full: Chart, n: int, filled: set[Cell], shown: Cell | None) -> Chart:
    """The chart with all other cells blanked, which is far quicker than wording every cell again."""
    chart, trace = copy(full), full.trace("cells")

    def masked(values: Sequence[str], blank: str) -> list[str]:
        return [value if divmod(i, n) in filled else blank for i, value in enumerate(values)]

    marker = trace["marker"] | {"color": masked(trace["marker"]["color"], palette.PANEL)}
    words = {key: masked(trace[key], "") for key in ("text", "hovertext")}
    chart.data = [trace | words | {"marker": marker}]
    if shown:
        i, j = shown
        chart.boxes(
            [Box(j - 0.47, j + 0.47, i - 0.45, i + 0.45, palette.CLEAR, outline=palette.INK)], "chosen"
        )
    return chart


def _arithmetic(cells: Placements, cell: Cell | None) -> Chart:
    """A column for each rival amount of resource: the cost of time, and on top of it the bill."""
    offers = rival_offers(cells, *cell) if cell else ()
    values = cell_values(cells, *cell) if cell else {}
    kinds = ("less", "best", "more") if cells.instance.convex else ("no resource", "all resource")
    names = [
        Text("<<kind>><br>x = <<x>>", kind=k, x=brief(o.amount)) for k, o in zip(kinds, offers, strict=False)
    ]
    # One scale for a whole row, so that the bill is seen to stay while the cost of time moves.
    rivals = (rival_offers(cells, cell[0], place) for place in range(cells.instance.n)) if cell else ()
    tallest = max((offer.total for offers in rivals for offer in offers), default=0) or 1
    title = (
        Text("<<name>> in position <<j>>", name=short(values["name"]), j=values["j"]) if cell else "One cell"
    )
    x = Axis(range=(-0.55, len(kinds) - 0.45), ticks=dict(enumerate(names or kinds)))
    chart = Chart(title, x=x, y=Axis(range=(0, 1.13 * tallest), hidden=True), width=0.38)
    times, bills, totals = [], [], []
    for i, offer in enumerate(offers):
        time = shared("bar.time", w=brief(values["w"]), p=brief(offer.time))
        bill = shared("bar.bill", b=brief(values["b"]), x=brief(offer.amount))
        left, right = i - 0.44, i + 0.44
        times.append(
            Box(left, right, 0, offer.time_cost, palette.BLUE_TINT, time, time, outline=palette.BLUE)
        )
        if offer.bill:
            top = offer.total
            bills.append(
                Box(left, right, offer.time_cost, top, palette.RED_TINT, bill, bill, outline=palette.RED)
            )
        won = offer.amount == values["x"]
        totals.append(Text("<b>λ = <<cost>> ✓</b>" if won else "<<cost>>", cost=brief(offer.total)))
    chart.boxes(times, "weight × time", legend=True).boxes(bills, "price × resource", legend=True)
    return chart.labels(
        range(len(offers)), [o.total + 0.01 * tallest for o in offers], totals, at="top center"
    )
