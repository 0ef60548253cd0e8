"""A lesson as a file to take away."""

from typing import Any

from engine import InputError, Instance
from engine.errors import quoted
from lessons.model import get


def export(lesson: str, instance: Instance[Any] | None, suffix: str) -> bytes:
    """The contents of a .html or .ipynb file."""
    if suffix.lower() in (".html", ".htm"):
        from lessons.render.offline import offline_html as write
    elif suffix.lower() == ".ipynb":
        from lessons.render.notebook import notebook_json as write
    else:
        raise InputError(f"The output's name ends in {quoted(suffix)}. Let it end in .html or .ipynb.")
    return write(get(lesson, instance)).encode()
