"""Candidate designs, laid out so that one pass over a formula evaluates them all."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from calculations.formula.tree import MissingValue, Operand, Values, signature, wrap

from .inputs import Choice
from .items import Section, Sizes, Step

# A range that no section's own proposal covers is tried at this many points, within this many candidates.
MOST_POINTS = 41
MOST_CANDIDATES = 1_000_000


def to_step(value: Any, step: float) -> Any:
    return np.round(np.round(value / step) * step, 6)


@lru_cache(maxsize=1024)
def _terms(choice: Choice) -> tuple[Any, ...]:
    return tuple(None if x is None else signature(wrap(x)) for x in (choice.low, choice.high, choice.usual))


class Space:
    """Each free choice gets an array axis of its own; a choice that is already set is left alone."""

    def __init__(self, values: Values, axes: int = 0, size: int = 1) -> None:
        self.values: dict[str, Any] = dict(values)
        self.axes = axes
        self.size = size  # how many candidates there are
        self.distance: Any = 0.0  # how far each candidate is from the middle of the ranges
        self.preferences: list[Callable[[Values], Any]] = []
        self.objections: list[Callable[[Values], Any]] = []
        self.choices: dict[str, Choice] = {}
        self.steps: dict[str, Step] = {}
        self.sizes: dict[str, Sizes] = {}

    def enter(self, section: Section) -> None:
        """Take the section's choices, steps and sizes as the method in use has them."""
        self.choices = {choice.key: choice for choice in section.choices}
        self.steps = {step.key: step for step in section.steps}
        self.sizes = {sizes.key: sizes for sizes in section.sizes}

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def is_set(self, choice: Choice) -> bool:
        return choice.key in self.values

    def is_edited(self, choice: Choice) -> bool:
        """Whether the method in use gives it another range or usual value than a proposal was written for."""
        own = self.choices.get(choice.key, choice)
        return own is not choice and _terms(own) != _terms(choice)

    def usual(self, choice: Choice) -> float:
        """The value that is set; else the method's usual one, or the middle of the range."""
        own = self.choices[choice.key]
        if self.is_set(own):
            return float(self.values[own.key])
        middle = (wrap(own.low) + own.high) / 2
        return float(np.median(self.compute(middle if own.usual is None else own.usual)))

    def is_free(self, *choices: Choice) -> bool:
        """Whether a proposal may lay these out as it was written to."""
        return not any(self.is_set(choice) or self.is_edited(choice) for choice in choices)

    def axis(self, column: Sequence[float] | np.ndarray) -> Any:
        if len(column) == 1:
            return column[0]
        self.axes += 1
        self.size *= len(column)
        return np.asarray(column, dtype=float).reshape((-1,) + (1,) * (self.axes - 1))

    def pick(self, sizes: Sizes, rows: Sequence[Sequence[float]]) -> Any:
        """Try each row's sizes together. Returns the rows' places, laid out as the candidates are."""
        places = np.asarray(self.axis(range(len(rows))), dtype=int)
        for key, column in zip(sizes.choices, zip(*rows, strict=True), strict=True):
            self.values.setdefault(key, np.asarray(column, dtype=float)[places])
        return places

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
        if self.is_edited(choice):
            self.cover(self.choices[choice.key])
            return
        if options is None:
            low, high = choice.range(self.values)
            options = to_step(np.arange(low, high + choice.step / 2, choice.step), choice.step)
        if aim is None and choice.usual is not None and not size:
            aim = wrap(choice.usual).evaluate(self.values)
        option = self.spread(options, aim, weight)
        self.values[choice.key] = to_step(size(option), choice.step) if size else option

    def spread(
        self, options: Sequence[float] | np.ndarray, aim: float | None = None, weight: float = 1
    ) -> Any:
        """A new axis, on which the options further from the aim (or the middle) are less preferred."""
        least, most = min(options), max(options)
        option = self.axis(options)
        middle = (least + most) / 2 if aim is None else aim
        self.distance = self.distance + weight * ((option - middle) / (most - least or 1)) ** 2
        return option

    def cover(self, choice: Choice, others: int = 0) -> None:
        """Try round values over the whole range, leaving room for so many `others` to do the same."""
        if self.is_set(choice):
            return
        try:
            low, high = self.compute(choice.low), self.compute(choice.high)
            usual = (low + high) / 2 if choice.usual is None else self.compute(choice.usual)
        except MissingValue:
            low = high = usual = np.nan  # its range rests on a step that no search can afford
        room = int((MOST_CANDIDATES / self.size) ** (1 / (others + 1)))
        steps = np.nan_to_num(np.max(np.abs(high - low)) / choice.step, posinf=MOST_POINTS)
        count = max(min(round(steps) + 1, MOST_POINTS, room - 1), 0)
        # The first candidate is the usual value itself, which may lie between the round ones.
        share = self.axis([-1, *np.linspace(0, 1, count)])
        rounded = np.clip(to_step(low + share * (high - low), choice.step), low, high)
        if choice.usual is None:
            usual = np.clip(to_step(usual, choice.step), low, high)
        value = np.where(share < 0, usual, rounded)
        # With no range to go by, any possible value will do: solving then flags it, or says why it can't.
        value = np.where(np.isfinite(value), value, np.clip(1, *choice.possible))
        value = np.round(value) if choice.whole else np.round(value, 6)
        self.distance = self.distance + 4 * ((value - usual) / np.maximum(high - low, choice.step)) ** 2
        self.values[choice.key] = value[()]

    def cover_all(self, choices: Iterable[Choice]) -> None:
        free = [choice for choice in choices if not self.is_set(choice)]
        for place, choice in enumerate(free, 1):
            self.cover(choice, others=len(free) - place)

    def compute(self, operand: Operand) -> Any:
        """Its value for each candidate, by way of the steps and choices it needs. Raises MissingValue."""
        formula = wrap(operand)
        for quantity in formula.quantities():
            if quantity.key in self.values:
                continue
            if quantity.key in self.choices:
                self.cover(self.choices[quantity.key], others=2)
            elif isinstance(quantity, Step) and quantity.by_hand:
                self.values[quantity.key] = self.compute(quantity.formula)
        return formula.compute(self.values)

    def prefer(self, distance: Callable[[Values], Any]) -> None:
        """Add a distance that is known only once the steps are computed."""
        self.preferences.append(distance)

    def avoid(self, remarks: Callable[[Values], Any]) -> None:
        """Count so many remarks against a candidate, for what no check objects to but a designer would."""
        self.objections.append(remarks)
