"""Candidate designs, laid out so that one pass over a formula evaluates them all."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calculations.formula.tree import Values

from .inputs import Choice


def to_step(value: Any, step: float) -> Any:
    return np.round(np.round(value / step) * step, 6)


class Space:
    """Each free choice gets an array axis of its own; a choice that is already set is left alone."""

    def __init__(self, values: Values, axes: int = 0) -> None:
        self.values: dict[str, Any] = dict(values)
        self.axes = axes
        self.distance: Any = 0.0  # how far each candidate is from the middle of the ranges
        self.preferences: list[Callable[[Values], Any]] = []

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def is_set(self, choice: Choice) -> bool:
        return choice.key in self.values

    def axis(self, column: Sequence[float] | np.ndarray) -> Any:
        if len(column) == 1:
            return column[0]
        self.axes += 1
        return np.asarray(column, dtype=float).reshape((-1,) + (1,) * (self.axes - 1))

    def vary(
        self,
        choice: Choice,
        options: Sequence[float] | np.ndarray | None = None,
        *,
        aim: float | None = None,
        weight: float = 1,
        size: Callable[[Any], Any] | None = None,
    ) -> None:
        """Try the options (round values over the range, by default). `size` turns a ratio into a size."""
        if self.is_set(choice):
            return
        if options is None:
            low, high = choice.range(self.values)
            options = to_step(np.arange(low, high + choice.step / 2, choice.step), choice.step)
        least, most = min(options), max(options)
        option = self.axis(options)
        middle = (least + most) / 2 if aim is None else aim
        self.distance = self.distance + weight * ((option - middle) / (most - least or 1)) ** 2
        self.values[choice.key] = to_step(size(option), choice.step) if size else option

    def prefer(self, distance: Callable[[Values], Any]) -> None:
        """Add a distance that is known only once the steps are computed."""
        self.preferences.append(distance)
