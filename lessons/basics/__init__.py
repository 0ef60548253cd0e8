"""The primer: timelines, notation, and the four tools that the papers use."""

from lessons.basics import exchanges, methods, timelines
from lessons.course import Course

STEPS = {
    "gantt": timelines.gantt,
    "notation": timelines.notation,
    "predict-swap": exchanges.predict_swap,
    "swap": exchanges.swap,
    "matching": exchanges.matching,
    "assignment": methods.assignment,
    "recursion": methods.recursion,
    "recap": timelines.recap,
}

COURSE = Course("basics", STEPS, core=frozenset(STEPS))
