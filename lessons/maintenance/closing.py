"""Table 1 as printed and as recomputed, and the recap."""

from collections.abc import Iterator

from engine.maintenance import Instance, best_with, examples
from engine.maintenance.printed import PRINTED_TABLE_1, table_1
from lessons import palette
from lessons.blocks import Block, Table
from lessons.chart import Axis, Box, Chart
from lessons.drawings import cost_bars
from lessons.maintenance.curves import CostChart, ceiling, draw_parts, totals
from lessons.maintenance.material import optimum, shared, whole_curve
from lessons.maintenance.timelines import gantt, run_table
from lessons.scene import Scene
from lessons.text import Text


def corrections(scene: Scene[Instance]) -> Iterator[Block]:
    paper = examples["paper-example"]
    t0 = scene.slider("t0", Text("Try another $t_0$"), 1, 12, round(paper.base_duration))
    instance = paper.with_params(base_duration=t0)
    rows, as_printed = table_1(instance), instance == paper
    slipped, right = best_with(instance, min(rows, key=lambda row: row.slipped).k), optimum(instance)
    scene.let(t0=t0, alpha=instance.makespan_cost, slip_k=slipped.schedule.k, k=right.schedule.k)
    scene.let(claimed=rows[slipped.schedule.k].slipped, true=slipped.cost, best=right.cost)

    top = 1.13 * max(row.right for row in rows)
    x = Axis("maintenances k", (-0.5, len(rows) - 0.5), whole=True)
    chart = Chart(x=x, y=Axis("TC(k)", (0, top), grid=True))
    slips, rights, missing = [], [], []
    for row in rows:
        k, label = row.k, Text("<<cost:.2f>>", cost=row.slipped)
        slips.append(
            Box(k - 0.43, k - 0.02, 0, row.slipped, palette.ORANGE_TINT, label, label, outline=palette.ORANGE)
        )
        label = Text("<<cost:.2f>>", cost=row.right)
        rights.append(
            Box(k + 0.02, k + 0.43, 0, row.right, palette.BLUE_TINT, label, label, outline=palette.BLUE)
        )
        if row.left_out:
            missing.append(
                Box(
                    k - 0.43,
                    k - 0.02,
                    row.slipped,
                    row.slipped + row.left_out,
                    palette.RED_TINT,
                    hover=row.left_out,
                    hatch="/",
                )
            )
            chart.label(k - 0.22, row.right, row.left_out, palette.RED, at="top center")
    chart.boxes(slips, "with the slip" + as_printed * " (= as printed)", legend=True)
    chart.boxes(missing, "left out", legend=True).boxes(rights, "equation (9)", legend=True)
    runs = {"with the slip": slipped, "equation (9)": right}
    yield scene.prose()
    yield scene.note(*(("harmless", "good") if slipped.schedule == right.schedule else ("harmful", "bad")))
    yield scene.formula(right=instance.makespan_cost * t0)
    table = Table(
        ["k", "printed, for t₀ = 4", "with the slip", "left out", "rounding", "equation (9)"],
        [[r.k, PRINTED_TABLE_1[r.k], r.slipped, r.left_out, r.rounding, r.right] for r in rows],
    )
    yield scene.figure([chart, gantt("The schedule that each picks", instance, runs, height=0.55)], table)
    yield scene.why(title="The evidence")
    yield scene.why("theorem-6", "A remark on Theorem 6")


def recap(scene: Scene[Instance]) -> Iterator[Block]:
    instance = scene.instance
    curve, best = whole_curve(instance), optimum(instance)
    k = best.schedule.k
    chart = CostChart("", range(instance.n), ceiling(totals(curve).values(), best.cost))
    draw_parts(chart, curve)
    chart.mark(curve[k], palette.RED, shared("best", k=k, cost=best.cost))
    schedule = gantt("The optimal schedule", instance, {"": best}, height=0.5)
    yield scene.prose()
    yield scene.figure([chart, schedule, cost_bars("", {"": best.cost_parts}, height=0.27)], run_table(best))
    yield scene.why("reference", "The paper")
