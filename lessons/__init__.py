"""Step-by-step lessons on the engine's problems, for the app, Jupyter and HTML files.

Public: `get`; a Lesson's `id`, `title`, `instance`, `steps`, `step` and `player`; a Step's `id`, `title` and
`figure`. Lessons, steps and figures display themselves in Jupyter.
"""

from lessons.model import Lesson, Step, get

__all__ = ["Lesson", "Step", "get"]
