"""Beyond the paper: TC(k) is convex, so bisection finds its lowest point."""

import math
from collections.abc import Iterator, Sequence

from engine.maintenance import Instance, bisection
from engine.maintenance.frequency import Frequency, Probe
from engine.maintenance.insight import jobs_per_rank, margins
from engine.numeric import close
from lessons import palette
from lessons.blocks import Block, Frame, Table
from lessons.chart import Axis, Box, Chart
from lessons.maintenance.curves import CostChart, ceiling, curve_table, totals
from lessons.maintenance.material import enough, optimum, shared, whole_curve
from lessons.questions import Option, Question
from lessons.scene import Scene


def convex(scene: Scene[Instance]) -> Iterator[Block]:
    instance = enough(scene, 3)
    n, curve, best = instance.n, whole_curve(instance), optimum(instance).schedule.k
    k = min(max(best, 1), n - 2)
    if n > 3:
        k = scene.slider("k", "Test at k", 1, n - 2, k)
    steps = margins(instance, curve)
    savings, prices = {step.k: step.saving for step in steps}, {step.k: step.price for step in steps}
    crossing = max(savings[min(best + 1, n - 1)], prices[max(best, 1)], prices[min(best + 1, n - 1)])
    top = ceiling([*savings.values(), *prices.values()], crossing, 4.5)
    chart = CostChart(scene.text("margins"), range(1, n), top, "maintenance number", width=1.15)
    if best:
        chart.band(0.5, best + 0.5, palette.PANEL, "pays")
    for values, colour, name, dash in (
        (savings, palette.BLUE, "saves the jobs", "dash"),
        (prices, palette.GREEN, "costs", "dot"),
    ):
        chart.curve(values, colour, name, dash=dash, legend=True)
        chart.points(values, colour, name)
    fewer, here, more = (point.job_cost for point in curve[k - 1 : k + 2])
    scene.let(k=k, less=k - 1, more=k + 1, room=k + 1)
    yield scene.prose()
    yield scene.formula(here=here, left=fewer, right=more, mean=(fewer + more) / 2)
    table = Table(["maintenance", "saves", "costs"], [[step.k, step.saving, step.price] for step in steps])
    yield scene.figure([[chart, _blend(scene, n, k)]], table)
    yield scene.why()


def _blend(scene: Scene[Instance], n: int, k: int) -> Chart:
    """Half the plan for k − 1 on top of half the plan for k + 1: no rank holds more than k + 1 jobs."""
    upper, lower = (jobs_per_rank(n, plan) / 2 for plan in (k - 1, k + 1))
    ranks = range(1, int((upper > 0).sum()) + 1)
    x = Axis("rank", (0.4, ranks[-1] + 0.6), whole=True)
    chart = Chart(scene.text("blend"), x=x, y=Axis("jobs", (0, 1.25 * (k + 1)), whole=True))
    for plan, lows, sizes, fill, hatch in (
        (k + 1, 0 * lower, lower, palette.PURPLE_TINT, ""),
        (k - 1, lower, upper, palette.ORANGE_TINT, "/"),
    ):
        halves = [(r, low, size) for r, low, size in zip(ranks, lows, sizes, strict=False) if size]
        boxes = (
            Box(r - 0.4, r + 0.4, low, low + size, fill, size, size, hatch=hatch) for r, low, size in halves
        )
        chart.boxes(boxes, f"half of k = {plan}", legend=True)
    return chart.rule(y=k + 1, label=scene.text("room"), colour=palette.INK)


def _search_chart(
    curve: Sequence[Frequency], top: float, priced: Sequence[Frequency], low: int, high: int, whole: bool
) -> CostChart:
    """The points priced so far, with the values of k outside low … high shaded out."""
    chart = CostChart("", range(len(curve)), top)
    for start, end in ((0, low), (high + 1, len(curve))):
        if start < end:
            chart.band(start - 0.5, end - 0.5, palette.RED_TINT)
        if end - start > len(curve) / 8:
            chart.label((start + end - 1) / 2, 0.02 * top, "ruled out", palette.RED, at="top center")
    if whole:
        chart.curve(totals(curve), palette.MUTED, "the whole curve", dash="dot", width=1.5)
    chart.points(totals(priced), palette.INK, "TC")
    return chart


def _compare(chart: CostChart, probe: Probe) -> CostChart:
    pair = totals((probe.here, probe.next))
    chart.curve(pair, palette.PURPLE, "slope", width=5)
    falls = probe.next.cost < probe.here.cost
    chart.mark(probe.here, palette.PURPLE, at="top" if falls else "bottom")
    chart.mark(probe.next, palette.PURPLE, at="bottom" if falls else "top")
    return chart


def _facts(probe: Probe) -> dict[str, float]:
    here, next = probe.here, probe.next
    return {
        "k": here.k,
        "next": next.k,
        "here": here.cost,
        "there": next.cost,
        "low": probe.low,
        "high": probe.high,
    }


def predict_beyond(scene: Scene[Instance]) -> Iterator[Block]:
    instance = enough(scene, 3)
    curve, trace = whole_curve(instance), bisection(instance)
    probe = trace.probes[0]
    scene.let(**_facts(probe), best=trace.best.k)
    level = probe.here.cost < math.inf and close(probe.here.cost, probe.next.cost)
    verdict = scene.text("level" if level else "falls" if probe.pays else "rises")
    options = [
        Option(scene.text("left"), level or not probe.pays, verdict),
        Option(scene.text("right"), level or probe.pays, verdict),
        Option(scene.text("unknown"), False, scene.text("nudge")),
    ]
    ask = scene.ask(Question(prompt=scene.text("question"), working=scene.text("working"), options=options))
    pair, left = [probe.here, probe.next], (probe.low, probe.high)
    if ask.settled:
        left = probe.kept
    top = 1.4 * ceiling(totals(pair).values(), min(probe.here.cost, probe.next.cost))
    yield scene.prose()
    yield ask
    yield scene.figure(
        _compare(_search_chart(curve, top, pair, *left, ask.settled), probe), curve_table(pair)
    )


def beyond(scene: Scene[Instance]) -> Iterator[Block]:
    instance = enough(scene, 3)
    n, curve, trace = instance.n, whole_curve(instance), bisection(instance)
    best = trace.best
    top = 1.4 * ceiling(totals(trace.priced).values(), best.cost, 4)
    priced: list[Frequency] = []
    frames = [Frame(_search_chart(curve, top, priced, 0, n - 1, True), scene.text("start", last=n - 1), (1,))]
    for probe in trace.probes:
        priced += [probe.here, probe.next]
        scene.let(**_facts(probe))
        chart = _search_chart(curve, top, priced, probe.low, probe.high, True)
        frames.append(Frame(_compare(chart, probe), scene.text("probe"), (2, 3)))
        chart = _compare(_search_chart(curve, top, priced, *probe.kept, True), probe)
        frames.append(
            Frame(chart, scene.text("falls" if probe.pays else "rises"), (4,) if probe.pays else (5,))
        )
    chart = _search_chart(curve, top, priced, best.k, best.k, True)
    chart.mark(best, palette.INK, shared("best", k=best.k, cost=best.cost), "bottom")
    scene.let(k=best.k, cost=best.cost, priced=len(trace.priced), n=n, rounds=len(trace.probes))
    frames.append(Frame(chart, scene.text("done"), (6,)))
    yield scene.prose()
    if n < 16:
        yield scene.note("small")
    yield scene.formula()
    yield scene.animation(frames, curve_table(trace.priced), code=scene.text("code"))
    yield scene.why()
