"""Grades out of 100, and their ECTS letters."""

import math

ECTS = ((90, "A"), (82, "B"), (74, "C"), (64, "D"), (60, "E"), (35, "FX"), (0, "F"))
PASS_MARK = 60


def ects(points: float) -> str:
    return next(letter for floor, letter in ECTS if points >= floor)


def suggested(score: float) -> int:
    """The automatic score, rounded half up. Lateness and the written text are the teacher's to weigh."""
    return math.floor(score + 0.5)
