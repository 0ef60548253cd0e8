"""The pictures and tables that several lessons share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from engine import Instance, Solution
from engine.numeric import Floats, below
from engine.solution import TimedJob
from lessons import palette
from lessons.blocks import Note, Table
from lessons.chart import Axis, Box, Chart, Label, short
from lessons.script import phrase
from lessons.text import Text, join

MOST_TICKS = 16
MOST_CELLS_A_SIDE = 14


def ticks(labels: Iterable[Label], first: int = 0, most: int = MOST_TICKS) -> dict[int, Label]:
    """Labels at first, first + 1, …, thinned out to at most `most`."""
    places = list(enumerate(labels, first))
    kept = places[:: max(1, -(-len(places) // most))]
    return {place: short(label) if isinstance(label, str) else label for place, label in kept}


def timeline(title: Label, lanes: Sequence[Label], end: float, start: float = 0, **size: Any) -> Chart:
    """An empty Gantt chart. Lane i lies at y = i, from the top."""
    margin = 0.015 * (end - start)
    x = Axis("time", (start - margin, end + margin), grid=True)
    return Chart(title, x=x, y=Axis(range=(len(lanes) - 0.4, -0.6), ticks=ticks(lanes)), **size)


def job_box(job: TimedJob, lane: float = 0, *details: Label, thickness: float = 0.6, **look: Any) -> Box:
    """A job in its own colour. `details` are further lines of its hover; `look` overrides Box's fields."""
    times = Text("<b><<name>></b>: from <<start>> to <<end>>", name=job.name, start=job.start, end=job.end)
    look = {"fill": palette.job_colour(job.index), "label": short(job.name)} | look
    look.setdefault("hover", join("<br>", [times, *details]))
    return Box(job.start, job.end, lane - thickness / 2, lane + thickness / 2, **look)


def matrix(
    title: Label,
    values: Floats,
    rows: Sequence[Label],
    columns: Sequence[Label],
    cell: Callable[[int, int], Mapping[str, Any]] = lambda row, column: {},
    *,
    x_title: Label = "",
    **size: Any,
) -> Chart:
    """A heat map whose cell (row, column) lies at x = column, y = row, and whose trace is named "cells".

    `cell` overrides Box's fields: fill, label, hover, click, outline, hatch. A matrix too large for its
    numbers to be read is drawn in colours alone.
    """
    x = Axis(x_title, (-0.55, len(columns) - 0.45), ticks(columns), top=True)
    chart = Chart(title, x=x, y=Axis(range=(len(rows) - 0.45, -0.55), ticks=ticks(rows)), **size)
    low, high = float(values.min()), float(values.max())
    if max(values.shape) > MOST_CELLS_A_SIDE:
        scale = [[i / (len(palette.SHADES) - 1), colour] for i, colour in enumerate(palette.SHADES)]
        z = [[float(f"{value:.4g}") for value in row] for row in values.tolist()]
        return chart.add({"type": "heatmap", "name": "cells", "z": z, "colorscale": scale, "hoverinfo": "z"})

    def box(row: int, column: int, value: float) -> Box:
        hover = Text("<<row>>, <<column>>: <<value>>", row=rows[row], column=columns[column], value=value)
        look = {"fill": palette.shade(value, low, high), "label": value, "hover": hover, **cell(row, column)}
        return Box(column - 0.47, column + 0.47, row - 0.45, row + 0.45, **look)

    cells = (box(i, j, value) for i, row in enumerate(values.tolist()) for j, value in enumerate(row))
    return chart.boxes(cells, "cells")


PART_TINTS = (
    palette.BLUE_TINT,
    palette.ORANGE_TINT,
    palette.GREEN_TINT,
    palette.PURPLE_TINT,
    palette.RED_TINT,
)
PART_EDGES = (palette.BLUE, palette.ORANGE, palette.GREEN, palette.PURPLE, palette.RED)


def cost_bars(title: Label, bars: Mapping[str, Mapping[str, float]], most: float = 0, **size: Any) -> Chart:
    """A stacked bar of up to five cost parts for each schedule, with its total. `most` steadies the scale."""
    totals = [sum(parts.values()) for parts in bars.values()]
    x = Axis(range=(0, 1.14 * max(*totals, most)), hidden=True)
    chart = Chart(title, x=x, y=Axis(range=(len(bars) - 0.5, -0.5), ticks=ticks(bars)), **size)
    chart.layout["uniformtext"] = {
        "minsize": 12,
        "mode": "hide",
    }  # one narrow part must not shrink all labels
    ends = [0.0] * len(bars)
    for part, tint, edge in zip(next(iter(bars.values())), PART_TINTS, PART_EDGES, strict=False):
        name, boxes = part.replace("_", " "), []
        for lane, parts in enumerate(bars.values()):
            start, ends[lane] = ends[lane], ends[lane] + parts[part]
            hover = Text("<<name>>: <<cost>>", name=name, cost=parts[part])
            y = lane if parts[part] else -2  # off the panel, or a zero's outline would show as a sliver
            boxes.append(Box(start, ends[lane], y - 0.36, y + 0.36, tint, parts[part], hover, outline=edge))
        chart.boxes(boxes, name, legend=True)
    sums = [Text("  <b><<total>></b>", total=total) for total in totals]
    return chart.labels(totals, range(len(bars)), sums, at="middle right")


def gap_note(cost: float, best: float) -> Note:
    """How a student's schedule stands against the optimum."""
    if below(best, cost):
        return Note(phrase("gap.open", cost=cost, best=best, gap=cost - best), "open")
    return Note(phrase("gap.closed", cost=cost), "good")


def jobs_table(instance: Instance[Any]) -> Table:
    header = ["job", *(f"{field.name.replace('_', ' ')} {field.symbol}" for field in instance.columns)]
    return Table(
        header, [[job.name, *(getattr(job, f.name) for f in instance.columns)] for job in instance.jobs]
    )


def schedule_table(solution: Solution[Any]) -> Table:
    jobs = solution.to_dict()["jobs"]
    return Table(list(jobs[0]), [list(job.values()) for job in jobs])


def matrix_table(values: Floats, rows: Sequence[Any], columns: Sequence[Any]) -> Table:
    return Table(["", *columns], [[name, *row] for name, row in zip(rows, values.tolist(), strict=True)])
