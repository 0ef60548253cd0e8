"""Long work runs in a process of its own, so that one visitor's experiment does not slow the others."""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from engine import InputError

KEPT_RUNS = 12
WORKERS = threading.Semaphore(2)
ABANDONED_AFTER = 10.0  # seconds in which nobody asked for the results

Calls = tuple[tuple[Any, ...], ...]


@dataclass
class Run:
    work: Callable[..., Any]
    calls: Calls
    results: list[Any] = field(default_factory=list)
    asked: float = 0.0
    thread: threading.Thread | None = None
    failed: bool = False


_runs: OrderedDict[tuple[Callable[..., Any], Calls], Run] = OrderedDict()
_lock = threading.Lock()


def gather(work: Callable[..., Any], calls: Calls, *, wait: bool) -> list[Any]:
    """The results so far. All visitors who ask for the same work share one run, and a stopped run resumes."""
    with _lock:
        run = _runs.setdefault((work, calls), Run(work, calls))
        _runs.move_to_end((work, calls))
        while len(_runs) > KEPT_RUNS:
            _runs.popitem(last=False)
        run.asked = time.monotonic()
        if run.failed:
            del _runs[work, calls]
            raise InputError("The background work stopped before it finished. Reload to try again.")
        results = list(run.results)
        idle = run.thread is None or not run.thread.is_alive()
        if idle and not wait and len(results) < len(calls):
            run.thread = threading.Thread(target=_feed, args=(run,), daemon=True)
            run.thread.start()
    if wait:
        results += [work(*call) for call in calls[len(results) :]]
        if idle:
            run.results = list(results)
    return results


def _feed(run: Run) -> None:
    results = run.results
    # Not multiprocessing: it would import Streamlit's stand-in for __main__, which is the whole app.
    with (
        WORKERS,
        subprocess.Popen(
            [sys.executable, "-m", __name__],
            cwd=Path(__file__).parents[1],
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        ) as worker,
    ):
        assert worker.stdin and worker.stdout
        try:
            for call in run.calls[len(results) :]:
                if time.monotonic() - run.asked > ABANDONED_AFTER:
                    break
                pickle.dump((run.work, call), worker.stdin)
                worker.stdin.flush()
                results.append(pickle.load(worker.stdout))
        except (EOFError, OSError):
            run.failed = True


def _serve() -> None:
    """The worker: answer each pickled call until the parent closes the pipe."""
    if hasattr(os, "nice"):
        os.nice(15)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a solver prints must not land among the answers
    questions = os.fdopen(os.dup(0), "rb")
    while questions.peek(1):
        work, call = pickle.load(questions)
        pickle.dump(work(*call), answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
