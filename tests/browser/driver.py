"""A real server on loopback, and Chromium to visit it."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PROJECTOR = {"width": 1366, "height": 768}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serve(*command, cwd=ROOT):
    """Yield the address of a fresh server. Only its health has been asked, so no page has run yet."""
    port = free_port()
    command = command or (sys.executable, "-m", "streamlit", "run", "app.py")
    flags = ["--server.address=127.0.0.1", f"--server.port={port}", "--server.headless=true"]
    server = subprocess.Popen([*command, *flags], cwd=cwd, stdout=subprocess.DEVNULL)
    url = f"http://127.0.0.1:{port}"
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(600):
            try:
                direct.open(f"{url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                assert server.poll() is None, "the server did not start"
                time.sleep(0.1)
        yield url
    finally:
        server.kill()
        server.wait()


def shown(page, screen):
    """Wait until the stage has drawn "lesson/step" and has no event under way."""
    page.wait_for_selector(f'.om-stage[data-shown="{screen}"]:not([data-busy])', timeout=90_000)


def layout_faults(page):
    """What a student could not see on this screen without scrolling."""
    return page.evaluate("""() => {
      const faults = [];
      const wide = (box) => box && box.scrollWidth > box.clientWidth + 1;
      if ([document.documentElement, document.querySelector("[data-testid=stMain]")].some(wide)) faults.push("the page scrolls sideways");
      if (/\\\\[a-zA-Z]{2,}|<<\\w+|\\$/.test(document.querySelector(".om-body").textContent)) faults.push("raw LaTeX or a placeholder shows");
      if (innerWidth < 800) return faults;
      for (const part of ["h2", ".om-formula-place", ".om-figure-place", ".om-side"]) {
        const last = [...document.querySelectorAll(`.om-stage ${part === ".om-side" ? ".om-side > *" : part}`)];
        const over = Math.max(...last.map((box) => box.getBoundingClientRect().bottom)) - innerHeight;
        if (over > 1) faults.push(`${part} ends ${Math.round(over)} px below the window`);
      }
      if ([...document.querySelectorAll(".om-body .om-math")].some(wide)) faults.push("a formula is cut off");
      return faults;
    }""")
