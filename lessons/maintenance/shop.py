"""The story, the cost of any schedule, and the challenge to find the best one."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

from engine.maintenance import Instance, Job, Schedule, Solution, evaluate
from engine.maintenance.moves import improvement
from engine.maintenance.schedule import cut
from lessons import palette
from lessons.blocks import Action, Block
from lessons.chart import Axis, Box, Chart, Label, short
from lessons.drawings import cost_bars, gap_note
from lessons.maintenance.material import drawable, optimum, shared
from lessons.maintenance.timelines import HALF, gantt, run_table
from lessons.scene import Scene
from lessons.text import Text

REPEATS = 4  # ranks and maintenances in the story's two small panels


def at_each_rank(instance: Instance, job: Job, count: int, stops: Sequence[int] = ()) -> Solution:
    """One job run `count` times over, which shows it at each rank."""
    copies = [Job(str(copy), job.time, job.aging) for copy in range(count)]
    return evaluate(instance.with_jobs(copies), cut(range(count), stops))


def against_limit(
    title: Label, x_title: str, runs: Sequence[Any], fills: tuple[str, str], limit: float, count: int
) -> Chart:
    """Durations as columns, with a line at their limit and whatever passes it in the second fill."""
    top = 1.2 * max(limit, *(run.duration for run in runs))
    x = Axis(x_title, (0.4, 1.25 * count + 0.5), {i: i for i in range(1, count + 1)})
    chart = Chart(title, x=x, y=Axis("time taken", (0, top)))
    columns, fines = [], []
    for i, run in enumerate(runs, 1):
        within = run.duration - run.overrun
        columns.append(
            Box(i - 0.34, i + 0.34, 0, within, fills[0], "" if run.overrun else within, run.duration)
        )
        if run.overrun:
            hover = shared("hover.overrun", overrun=run.overrun)
            fines.append(Box(i - 0.34, i + 0.34, within, run.duration, fills[1], hover=hover))
            chart.label(i, run.duration, run.duration, at="top center")
    chart.boxes(columns, "within").boxes(fines, "beyond").rule(y=limit, colour=palette.INK)
    return chart.label(
        count + 0.42, limit + 0.015 * top, Text("<b>limit</b><br><<limit>>", limit=limit), at="top right"
    )


def _every_third(n: int) -> range:
    return range(3, n, 3) if n > 3 else range(1, min(n, 2))


def story(scene: Scene[Instance]) -> Iterator[Block]:
    instance = drawable(scene, 2)
    n = instance.n
    runs = {"never stop": evaluate(instance, cut(range(n), []))}
    kept = runs["maintain"] = evaluate(instance, cut(range(n), _every_third(n)))
    index = max(range(n), key=lambda j: (instance.jobs[j].aging, instance.jobs[j].time))
    job = instance.jobs[index]
    scene.let(name=short(job.name), p=job.time, a=job.aging, t0=instance.base_duration, b=instance.growth)
    scene.let(b0=instance.job_limit, u=instance.maintenance_limit)
    wear = against_limit(
        scene.text("job-panel"),
        "its rank r",
        at_each_rank(instance, job, REPEATS).jobs,
        (palette.job_colour(index), palette.ORANGE),
        job.time * instance.job_limit,
        REPEATS,
    )
    growth = against_limit(
        scene.text("stop-panel"),
        "maintenance i",
        at_each_rank(instance, job, REPEATS + 1, range(1, REPEATS + 1)).maintenances,
        (palette.GREEN_TINT, palette.GREEN),
        instance.base_duration * instance.maintenance_limit,
        REPEATS,
    )
    yield scene.prose()
    yield scene.formula()
    yield scene.figure(
        [gantt(scene.text("top-panel"), instance, runs, height=0.85), [wear, growth]], run_table(kept)
    )


def _own_schedule(
    scene: Scene[Instance], order: Sequence[int], names: Sequence[str], default: Sequence[int]
) -> Schedule:
    options = {done: short(names[job]) for done, job in enumerate(order[:-1], 1)}
    return cut(order, scene.subset("stops", "Maintain after", options, default) if options else ())


def _switchboard(title: Label, instance: Instance, run: Solution) -> Chart:
    """The Gantt chart, with a mark above each gap that adds or removes a maintenance there."""
    chart = gantt(title, instance, {"": run})
    for stopped, symbol, words in ((False, "cross", "hover.add"), (True, "x", "hover.remove")):
        gaps = {
            done: (job.end + after.start) / 2
            for done, (job, after) in enumerate(zip(run.jobs, run.jobs[1:], strict=False), 1)
            if (after.group != job.group) == stopped
        }
        chart.dots(
            gaps.values(),
            [-HALF - 0.16] * len(gaps),
            palette.GREEN if stopped else palette.BLUE,
            symbol=symbol,
            size=16,
            hover=[shared(words)] * len(gaps),
            click=[str(done) for done in gaps],
        )
    return chart


def _cost_formula(scene: Scene[Instance], instance: Instance, run: Solution) -> Block:
    scene.let(**instance.params, makespan=run.makespan, late=run.job_overrun, slow=run.maintenance_overrun)
    return scene.formula(cost=run.cost)


def cost(scene: Scene[Instance]) -> Iterator[Block]:
    instance = drawable(scene)
    n = instance.n
    run = evaluate(instance, _own_schedule(scene, range(n), instance.names, _every_third(n)))
    bars = {
        "never stop": evaluate(instance, cut(range(n), [])).cost_parts,
        "yours": run.cost_parts,
        "always stop": evaluate(instance, cut(range(n), range(1, n))).cost_parts,
    }
    yield scene.prose()
    yield _cost_formula(scene, instance, run)
    picture = [_switchboard("Your schedule", instance, run), cost_bars("Total cost", bars, height=1.1)]
    yield scene.figure(picture, run_table(run), click="stops")


def challenge(scene: Scene[Instance]) -> Iterator[Block]:
    instance = drawable(scene, most=9)
    order = scene.order("order", "Order", instance.names)
    run, best = evaluate(instance, _own_schedule(scene, order, instance.names, ())), optimum(instance)
    yield scene.prose()
    yield _cost_formula(scene, instance, run)
    yield gap_note(run.cost, best.cost)
    if change := improvement(instance, run.schedule):
        better = change.schedule
        says = scene.text(
            change.kind,
            first=instance.names[change.jobs[0]] if change.jobs else "",
            last=instance.names[change.jobs[-1]] if change.jobs else "",
            before=run.cost,
            after=evaluate(instance, better).cost,
        )
        stops = tuple(accumulate(better.sizes[:-1]))
        yield Action("One improving move", {"order": better.order, "stops": stops}, says)
    bars = cost_bars("Total cost", {"yours": run.cost_parts, "optimum": best.cost_parts}, height=0.95)
    picture = [_switchboard("Your schedule", instance, run), bars, _job_cards(instance)]
    yield scene.figure(picture, run_table(run), click="stops")


def _job_cards(instance: Instance) -> Chart:
    x, y = Axis(range=(-0.5, instance.n - 0.5), hidden=True), Axis(range=(0, 1), hidden=True)
    return Chart("The jobs", x=x, y=y, height=0.6, font=13).boxes(
        Box(
            j - 0.46,
            j + 0.46,
            0,
            1,
            palette.job_colour(j),
            Text("<b><<name>></b><br>p = <<p>><br>a = <<a>>", name=short(job.name), p=job.time, a=job.aging),
            shared("hover.card", name=job.name, p=job.time, a=job.aging),
        )
        for j, job in enumerate(instance.jobs)
    )
