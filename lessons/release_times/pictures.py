"""The lesson's recurring pictures. Everywhere, makespan is blue, fuel orange and catalyst green."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from engine.release_times import Instance, Solution, classes
from engine.release_times.releases import gaps
from engine.release_times.savings import Column, room_left
from lessons import palette
from lessons.blocks import Table
from lessons.chart import Axis, Box, Chart, Label, short
from lessons.drawings import cost_bars, job_box, ticks, timeline
from lessons.release_times.setting import READABLE_JOBS, words
from lessons.text import Text


def mark_v(chart: Chart, instance: Instance) -> Chart:
    v = instance.base_release
    return chart.rule(x=v, label=Text("<b>v = <<v>></b>", v=v), colour=palette.INK)


def lanes(
    instance: Instance,
    solution: Solution,
    end: float = 0,
    title: Label = "",
    lit: Collection[int] = (),
    **size: Any,
) -> Chart:
    """A row for each job: its run, the fuel from its release to v, and the time that catalyst removed."""
    v, w = instance.base_release, instance.release_cost
    end = max(end, 1.05 * v, *(job.end + job.compression for job in solution.jobs))
    chart = timeline(title, [job.name for job in solution.jobs], end, **size)
    few = instance.n <= READABLE_JOBS
    fuel, catalyst = [], []
    for lane, job in enumerate(solution.jobs):
        if job.release < v:
            sum_ = words("fuel-sum", name=job.name, w=w, early=v - job.release, cost=w * (v - job.release))
            label = words("fuel", cost=w * (v - job.release)) if few else ""
            edge = palette.ORANGE if job.index in lit else ""
            fuel.append(
                Box(
                    job.release,
                    v,
                    lane + 0.08,
                    lane + 0.44,
                    palette.ORANGE_TINT,
                    label,
                    sum_,
                    outline=edge,
                    ink=palette.ORANGE,
                )
            )
        if job.compression:
            c = instance.jobs[job.index].compression_cost
            sum_ = words("catalyst-sum", name=job.name, c=c, x=job.compression, cost=c * job.compression)
            label = words("catalyst", cost=c * job.compression) if few else ""
            catalyst.append(
                Box(
                    job.end,
                    job.end + job.compression,
                    lane - 0.44,
                    lane + 0.08,
                    palette.GREEN_TINT,
                    label,
                    sum_,
                    hatch="/",
                    ink=palette.GREEN,
                )
            )
    for _, start, stop in gaps(solution):
        chart.band(start, stop, palette.RED_TINT, "idle")
    chart.boxes(fuel, "fuel").boxes(catalyst, "catalyst")
    runs = (
        job_box(job, lane - 0.18, thickness=0.52)
        for lane, job in enumerate(solution.jobs)
        if job.end > job.start
    )
    chart.boxes(runs, "jobs")
    places = [lane + 0.26 for lane in range(instance.n)]
    hover = [words("released", name=job.name, r=job.release) for job in solution.jobs]
    releases = [job.release for job in solution.jobs]
    chart.dots(
        releases,
        places,
        palette.ORANGE,
        "releases",
        size=11 if few else 4,
        symbol="triangle-right",
        hover=hover,
    )
    makespan = solution.cost_parts["makespan"]
    chart.line([makespan] * 2, [-0.6, instance.n - 0.4], palette.BLUE, "makespan", width=2)
    return mark_v(chart, instance)


def costs(solutions: Mapping[str, Solution], most: float = 0, **size: Any) -> Chart:
    parts = {"makespan": "makespan", "fuel": "release", "catalyst": "compression"}
    bars = {
        name: {word: each.cost_parts[part] for word, part in parts.items()}
        for name, each in solutions.items()
    }
    return cost_bars("", bars, most, **size)


def stack(
    instance: Instance, kept: Sequence[Column], title: Label = "", end: float = 0, top: float = 1, **size: Any
) -> Chart:
    """Kept jobs side by side, each as tall as its c. Fuel takes the bottom; the rest is saved."""
    v = instance.base_release
    end = max(end, v, *(column.end for column in kept))
    chart = Chart(
        title, x=Axis("time kept", (0, 1.06 * end)), y=Axis("cost per unit", (0, 1.08 * max(1, top))), **size
    )
    few = len(kept) <= READABLE_JOBS
    fuel, saved, lost = [], [], []
    for column in kept:
        job = instance.jobs[column.job]
        c, span = job.compression_cost, (column.start, column.end)
        values = {"name": job.name, "j": column.position, "c": c, "fuel": column.fuel, "p": column.time}
        hover = words("saving-sum", **values, saving=column.saving)
        fuel.append(
            Box(
                *span,
                0,
                min(c, column.fuel),
                palette.ORANGE_TINT,
                words("fuel-rate", **values) if few else "",
                hover,
                ink=palette.ORANGE,
            )
        )
        if column.gain >= 0:
            hatch = "" if column.whole else "/"
            saved.append(
                Box(*span, column.fuel, c, palette.job_colour(column.job), column.saving, hover, hatch=hatch)
            )
        else:
            lost.append(
                Box(*span, c, column.fuel, palette.RED_TINT, column.saving, hover, outline=palette.RED)
            )
    room = room_left(instance, kept)
    free = [Box(v - room, v, 0, 1, label=words("room", room=room), ink=palette.MUTED)] if room > 0 else []
    chart.boxes(free, "room").boxes(fuel, "fuel").boxes(saved, "saved").boxes(lost, "lost")
    wide = [column for column in kept if column.time > end / 25]
    tops = [max(column.fuel, column.fuel + column.gain) for column in wide]
    labels = [Text("<b><<name>></b>", name=short(instance.names[column.job])) for column in wide]
    chart.labels([column.start + column.time / 2 for column in wide], tops, labels, at="top center")
    return mark_v(chart, instance)


def shelf(
    instance: Instance,
    position: int,
    kept: Collection[int],
    lit: Collection[int] = (),
    *,
    judged: bool = True,
    clickable: bool = False,
    **size: Any,
) -> Chart:
    """Every job as a bar of its time, with its class. If `judged`, those below `position` are grey."""
    class_of, longest = classes(instance), float(instance.column("time").max())
    y = Axis(range=(instance.n - 0.4, -0.6), ticks=ticks(instance.names))
    chart = Chart("The jobs", x=Axis("normal time a", (0, 1.45 * longest)), y=y, **size)
    bars, notes = [], []
    for index, job in enumerate(instance.jobs):
        out = index in kept or (judged and class_of[index] < position)
        hover = words("job", name=job.name, a=job.time, c=job.compression_cost, l=class_of[index])
        fill = palette.PANEL if out else palette.job_colour(index)
        click = str(index) if clickable and index not in kept else ""
        edge = palette.INK if index in lit else ""
        bars.append(Box(0, job.time, index - 0.34, index + 0.34, fill, job.time, hover, click, edge))
        notes.append(words("is-kept") if index in kept else Text("  N<sub><<l>></sub>", l=class_of[index]))
    return chart.boxes(bars, "jobs").labels(
        instance.column("time"), range(instance.n), notes, at="middle right"
    )


def kept_table(instance: Instance, kept: Sequence[Column]) -> Table:
    header = ["job", "position", "time kept", "fuel per unit", "gain per unit", "saving"]
    rows: list[list[Any]] = [
        [instance.names[c.job], c.position, c.time, c.fuel, c.gain, c.saving] for c in kept
    ]
    return Table(header, rows or [["none", "", 0, "", "", 0]])


def class_table(instance: Instance) -> Table:
    rows = [
        [job.name, job.time, job.compression_cost, level]
        for job, level in zip(instance.jobs, classes(instance), strict=True)
    ]
    return Table(["job", "time a", "compression cost c", "class"], rows)
