"""Signs of life from a command that takes a while."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

PATIENCE = 1.0  # seconds of silence before progress shows


@contextmanager
def progress(task: str) -> Iterator[None]:
    """A line on stderr once the work has taken a second. In a terminal it counts up, and is then wiped."""
    done, start = threading.Event(), time.monotonic()

    def report() -> None:
        if done.wait(PATIENCE):
            return
        if not sys.stderr.isatty():
            print(f"{task}…", file=sys.stderr, flush=True)
            return
        while True:
            line = f"{task}… {time.monotonic() - start:.0f} s"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            if done.wait(PATIENCE):
                print("\r" + " " * len(line), end="\r", file=sys.stderr, flush=True)
                return

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield
    finally:
        done.set()
        reporter.join()
