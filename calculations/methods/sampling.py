"""Applies formulas to many points, for tables, plots and roots."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from calculations.formula.numbers import show_fixed
from calculations.formula.text import Rich, plain
from calculations.formula.tree import Values

from .items import Step


def reworked(steps: Iterable[Step], values: Values, **changed: Any) -> dict[str, Any]:
    """The values with some changed, perhaps to arrays, and the steps worked out again."""
    values = {**values, **changed}
    for step in steps:
        values[step.key] = step.formula.compute(values)
    return values


def varied(steps: Iterable[Step], values: Values, **changed: Any) -> dict[str, Any]:
    """The values with some changed, and these steps worked out again, with every step in between.

    Each of the steps comes out in the shape of the changed values, and is NaN where it has no value.
    """
    steps = tuple(steps)
    with np.errstate(all="ignore"):
        found = reworked(_between(steps, frozenset(changed)), values, **changed)
    shape = np.broadcast_shapes(*map(np.shape, changed.values()))
    return found | {step.key: found[step.key] + np.zeros(shape) for step in steps}


def at(step: Step, values: Values, **changed: Any) -> Any:
    """A step's value with some of its inputs changed. A curve drawn so can't miss the step's own number."""
    return varied((step,), values, **changed)[step.key]


@lru_cache(maxsize=512)
def _between(steps: tuple[Step, ...], changed: frozenset[str]) -> tuple[Step, ...]:
    ordered: dict[Step, None] = {}

    def visit(step: Step) -> None:
        for operand in step.formula.quantities():
            if not isinstance(operand, Step) or operand in ordered or operand.key in changed:
                continue
            if operand.by_hand and operand.rests_on & changed:
                visit(operand)
        ordered[step] = None

    for step in steps:
        visit(step)
    return tuple(ordered)


def first_zero(function: Callable[[np.ndarray], np.ndarray], start: float, stop: float) -> float:
    """Going from start to stop, where the function first turns negative; stop, if it never does."""
    for _pass in range(3):
        points = np.linspace(start, stop, 201)
        negative = np.flatnonzero(function(points) < 0)
        if not negative.size:
            return stop
        if negative[0] == 0:
            return start
        start, stop = points[negative[0] - 1], points[negative[0]]
    return float(start + stop) / 2


def number_rows(*columns: tuple[Sequence[float] | np.ndarray, int]) -> tuple[tuple[Rich, ...], ...]:
    """Table rows from columns of (numbers, decimal places)."""
    cells = [[_cell(float(number), places) for number in numbers] for numbers, places in columns]
    return tuple(zip(*cells, strict=True))


def _cell(number: float, places: int) -> Rich:
    return plain(show_fixed(number, places) if np.isfinite(number) else "—")
