"""The dynamic program: one state, the whole table, the pruned run, and the walk back."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from engine.deliveries import Instance, priced, trace
from engine.deliveries.batches import cuts_of
from engine.deliveries.program import THEOREMS, fill
from engine.deliveries.program import Table as Cells
from engine.deliveries.states import State, Trace
from lessons import palette
from lessons.blocks import Block, Frame, Picture
from lessons.chart import Axis, Chart, Label
from lessons.deliveries.board import MOST_JOBS, THEOREM_COLOURS, Board, tally
from lessons.deliveries.reasons import about, pricing, say, states_table, striking
from lessons.deliveries.trucks import Lane, machine, queue, waits
from lessons.drawings import cost_bars, schedule_table
from lessons.scene import Scene
from lessons.text import Text

MOST_WALK_FRAMES = 8
STRIP = 0.26  # the height of the panels over the board, as a share of it


def telling_state(run: Trace) -> State:
    """A feasible state in which all three terms count, as far as the instance allows."""
    feasible = [state for state in run.states if state.feasible]
    return max(feasible, key=lambda s: (s.m > 1, s.k > 1, s.n, min(s.m, 3), -s.cost))


def state_lane(full: Cells, state: State, colour: str = palette.INK) -> Lane:
    """A state's plan, with its last truck in `colour`. Jobs that cannot fit their trucks are one block."""
    rest = state.n - state.k
    earlier = full.sizes(rest, state.m - 1) if full.njl(rest, state.m - 1) else (rest,) * bool(rest)
    return Lane("", (*earlier, state.k), colours=(palette.GREEN, colour))


def recursion(scene: Scene[Instance]) -> Iterator[Block]:
    instance = scene.at_most(MOST_JOBS)
    run = trace(instance, ())
    start = telling_state(run)
    n = scene.slider("n", Text("$n$ jobs"), 1, instance.n, start.n)
    m = scene.slider("m", Text("$m$ trucks"), 1, n, min(start.m, n))
    fewest, most = (1, n - m + 1) if m > 1 else (n, n)
    k = scene.slider("k", Text("$k$ on the last"), fewest, most, max(fewest, min(start.k, most)))
    state = run.state(n, m, k)
    scene.let(**about(state), last=instance.names[n - k : n])
    yield scene.prose()
    rivals = tuple(run.state(n, m, size) for size in range(fewest, most + 1))
    if state.feasible:
        part = instance.first(n)
        plan = priced(part, state_lane(run.table, state).sizes)
        picture = [waits(part, plan)]
        if m > 1:
            picture[0].band(0, (m - 1) * plan.interval, palette.GREEN_TINT)
        yield scene.formula()
    else:
        picture = [queue(instance, [state_lane(run.table, state, palette.RED)], data=True)]
        yield scene.note("infeasible", "bad", reason=pricing(run, state))
    bars = {
        f"k = {s.k}" + " ◀" * (s is state): {
            "earliness": s.earliness,
            "lead_time": s.lead_time,
            "earlier_jobs": s.earlier,
        }
        for s in rivals
        if s.feasible
    }
    if bars:
        picture.append(cost_bars(scene.text("rivals", least=run.table.cell(n, m)), bars, height=0.72))
    yield scene.figure(picture, states_table(rivals))
    yield scene.why()


def full_table(scene: Scene[Instance]) -> Iterator[Block]:
    instance = scene.at_most(MOST_JOBS)
    run = trace(instance, ())
    scene.let(jobs=instance.n, total=len(run.states), best=run.cost)
    frames = _run_frames(scene, instance, run, {"start": (1,), "price": (2, 3, 4), "row": (5,)})
    yield scene.prose()
    yield scene.animation(frames, states_table(run.states), code=scene.text("code"))
    yield scene.why(title="Why it works, and what it costs")


def pruning(scene: Scene[Instance]) -> Iterator[Block]:
    instance = scene.at_most(MOST_JOBS)
    chosen = [t for t in THEOREMS if scene.toggle(f"theorem-{t}", scene.text(f"switch-{t}"), True)]
    run = trace(instance, chosen)
    total = len(run.states)
    scene.let(total=total, checked=run.checked, skipped=total - run.checked, best=run.cost)
    lines = {"start": (1,), "T1": (2,), "T2": (3,), "T3": (4,), "price": (5,), "row": (6,)}
    frames = _run_frames(scene, instance, run, lines, counted=True)
    yield scene.prose()
    if idle := [t for t in chosen if all(state.pruned_by != t for state in run.states)]:
        yield scene.note("idle", theorems=[f"T{t}" for t in idle])
    yield scene.animation(frames, states_table(run.states), code=scene.text("code"), start=-1)
    yield scene.why(title="Why the three rules are safe together")


def _run_frames(
    scene: Scene[Instance],
    instance: Instance,
    run: Trace,
    lines: Mapping[str, tuple[int, ...]],
    counted: bool = False,
) -> Iterator[Frame]:
    """A frame for each state and for each finished row, so that every run has equally many."""
    board, full = Board(run), fill(instance, ())

    def picture(seen: int, title: Label, lane: Lane, table: Chart) -> Picture:
        plan = queue(instance, [lane], title, height=STRIP)
        return [[plan, tally(run.states[:seen], len(run.states), height=STRIP)] if counted else plan, table]

    waiting = Lane("", (instance.n,), colours=(palette.CLEAR,))
    yield Frame(picture(0, say("queue"), waiting, board.chart(0)), scene.text("start"), lines["start"])
    for seen, state in enumerate(run.states, 1):
        title, outlines = say("state", number=seen, **about(state)), {state.key: palette.INK}
        if state.pruned_by:
            objection, colour = run.objections(state)[0], THEOREM_COLOURS[state.pruned_by]
            table = board.chart(seen, outlines=outlines | {objection.witness: colour}, stars=state.n - 1)
            board.accuse(table, state, objection)
            sentence, lit = striking(state, objection), lines[f"T{state.pruned_by}"]
        else:
            source, colour = run.winner(state.n - state.k, state.m - 1), palette.INK
            outlines |= {source.key: palette.GREEN} if source else {}
            table = board.chart(seen, outlines=outlines, stars=state.n - 1)
            if source:
                board.point(table, state.key, source.key, palette.GREEN)
            sentence, lit = pricing(run, state), lines["price"]
        yield Frame(picture(seen, title, state_lane(full, state, colour), table), sentence, lit)
        if state.m == 1 and (star := run.winner(state.n)):
            last = seen == len(run.states)
            table = board.chart(seen, outlines={star.key: palette.INK})
            lane = Lane("", full.sizes(state.n), colours=(palette.BLUE,))
            sentence = scene.text("end" if last else "row", **about(star))
            yield Frame(picture(seen, say("best-plan", **about(star)), lane, table), sentence, lines["row"])


def schedule(scene: Scene[Instance]) -> Iterator[Block]:
    instance = scene.instance
    cells = fill(instance)
    plan = priced(instance, cells.sizes(instance.n))
    cuts, trucks = cuts_of(plan.schedule.sizes), len(plan.loads)
    board = Board(trace(instance), compact=True) if instance.n <= MOST_JOBS else None
    scene.let(jobs=instance.n, trucks=trucks, cost=plan.cost, interval=plan.interval, **plan.cost_parts)

    def picture(first_truck: int) -> Picture:
        path = [(cuts[m], m, cuts[m] - cuts[m - 1]) for m in range(trucks, min(first_truck, trucks) - 1, -1)]
        table = board.walked(path) if board else _walk(cells, cuts, path)
        return [table, machine(instance, plan, first_truck=first_truck, height=0.55)]

    frames = [Frame(picture(trucks + 1), scene.text("start"), (1,))]
    stride = -(-trucks // MOST_WALK_FRAMES)
    for m in [*range(trucks, 1, -stride), 1]:
        n, rest = cuts[m], cuts[m - 1]
        names = [instance.names[i] for i in plan.schedule.batches[m - 1]]
        listed = names if len(names) <= MOST_JOBS else [*names[:2], "…", names[-1]]
        values: dict[str, Any] = {
            "n": n,
            "m": m,
            "k": n - rest,
            "rest": rest,
            "fewer": m - 1,
            "names": listed,
        }
        frames.append(Frame(picture(m), scene.text("back" if rest else "first", **values), (2, 3, 4)))
    frames.append(Frame(frames[-1].picture, scene.text("end"), (5,)))
    yield scene.prose()
    if not board:
        yield scene.note("large")
    yield scene.formula()
    yield scene.animation(frames, schedule_table(plan), code=scene.text("code"), start=-1)
    yield scene.why()


def _walk(cells: Cells, cuts: Sequence[int], path: Sequence[tuple[int, int, int]]) -> Chart:
    """The walk back alone, for a table that is too large to draw."""
    x = Axis("n: jobs left", (0, 1.02 * cuts[-1]), whole=True, grid=True)
    chart = Chart(x=x, y=Axis("m: trucks left", (0, len(cuts) - 0.5), whole=True, grid=True))
    jobs, trucks = [n for n, _, _ in path], [m for _, m, _ in path]
    hover = [Text("C(<<n>>,<<m>>) = <<c>>, k = <<k>>", n=n, m=m, k=k, c=cells.cell(n, m)) for n, m, k in path]
    chart.line(jobs, trucks, palette.GREEN)
    return chart.dots(jobs, trucks, palette.GREEN, "walk", hover=hover, size=10 if len(cuts) < 30 else 6)
