"""`onemachine`: start the app from any folder."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path


def app_folder() -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / "_app" if (package / "_app").is_dir() else package.parent


def run(flags: Sequence[str]) -> int:
    # Streamlit reads the .streamlit folder beside the script. The user's flags come last, and so win.
    script = str(app_folder() / "app.py")
    command = [sys.executable, "-P", "-m", "streamlit", "run", script, "--server.address=127.0.0.1", *flags]
    if os.name == "posix":
        os.execv(sys.executable, command)  # one process, so that a signal reaches the server
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 130
