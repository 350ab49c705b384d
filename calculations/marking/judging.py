"""One answer against the right value, and against the student's own earlier numbers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import Any

from calculations.formula.tree import DomainError, MissingValue, Values
from calculations.methods.items import Step
from calculations.methods.solution import Solution

from .marks import Mark, Outcome
from .reading import UnreadableError, read_number
from .slips import diagnose
from .tolerance import is_counted, is_near

ROUNDING = 0.5  # per cent: the most that three figures change a number
DRIFT = 0.01  # how far rounding at every step may move a number that was not written down
FILLER = 3  # a number typed for so many different results was not worked out


def own_numbers(steps: tuple[Step, ...], answers: Mapping[str, str]) -> dict[str, float]:
    """The answers that can be read."""
    numbers = {}
    for step in steps:
        if step.key in answers:
            with suppress(UnreadableError):
                numbers[step.key] = read_number(answers[step.key], step.unit)
    return numbers


def value_of(step: Step, values: Values) -> float | None:
    try:
        return step.formula.evaluate(values)
    except (DomainError, MissingValue, ValueError):
        return None


def given_numbers(steps: tuple[Step, ...], values: Values) -> dict[str, float]:
    """A step that is not asked is worked out for the student, from their own numbers."""
    found: dict[str, float] = {}
    for step in steps:
        if step.given and step.by_hand and (value := value_of(step, {**values, **found})) is not None:
            found[step.key] = value
    return found


class Judge:
    def __init__(self, solution: Solution, answers: Mapping[str, str], tolerance: float) -> None:
        self.solution, self.tolerance = solution, tolerance
        self.steps = steps = tuple(step for step in solution.steps if step.key in solution.results)
        self.numbers = own_numbers(tuple(step for step in steps if not step.given), answers)
        self.own = solution.values | self.numbers
        self.own |= given_numbers(steps, self.own)
        # With every count's operands written down, a drift changes nothing.
        unwritten = any(self._unwritten(step) for step in steps if is_counted(step))
        self._drifts = (0, -DRIFT, DRIFT) if unwritten else (0,)
        self._carried: dict[tuple[float, ...], dict[str, Any]] = {}

    def credit(self, step: Step, value: float) -> Outcome | None:
        if self._is_right(step, value):
            return Outcome.CORRECT
        if value in self._fillers:
            return None
        for values in self._ways(step):
            # A zero carried through a product takes no working out, so it earns nothing.
            target = value_of(step, values)
            if target and is_near(step, value, target, self.tolerance, carried=True):
                return Outcome.FOLLOW_THROUGH
        return None

    def fault(self, step: Step, value: float) -> Mark:
        """For an answer that has no credit."""
        if value_of(step, self.own) is None:
            return Mark(step.key, Outcome.UNCHECKED if value else Outcome.WRONG, value)
        slips = diagnose(step, self.own, value) or diagnose(step, self.solution.values, value)
        return Mark(step.key, Outcome.WRONG, value, slips)

    def _is_right(self, step: Step, value: float) -> bool:
        return is_near(step, value, self.solution.results[step.key], self.tolerance)

    @cached_property
    def _fillers(self) -> set[float]:
        """A row of ones follows through many a product and quotient, with nothing worked out."""
        results: dict[float, set[str]] = defaultdict(set)
        for step in self.steps:
            if step.key in self.numbers and not self._is_right(step, self.numbers[step.key]):
                results[self.numbers[step.key]].add(f"{self.solution.results[step.key]:.2g}")
        return {number for number, meant in results.items() if len(meant) >= FILLER}

    def _ways(self, step: Step) -> Iterator[Values]:
        """The numbers that an honest student may have put into the formula."""
        g = self.solution.inputs["g"]
        habits = list(product((math.pi, 3.14), dict.fromkeys((g, round(g, 1)))))
        for pi, gravity in habits:
            yield self.own | {"pi": pi, "g": gravity}
        if is_counted(step):
            yield from self._unrounded(step)
        for habit in ((*habit, drift) for drift in self._drifts for habit in habits):
            if habit not in self._carried:
                self._carried[habit] = self._carry(*habit)
            yield self._carried[habit]

    def _unrounded(self, step: Step) -> Iterator[Values]:
        """A 6.50 on paper may have been 6.503 in the calculator, and so be rounded up to 7."""
        for key in (quantity.key for quantity in step.formula.quantities() if quantity.key in self.numbers):
            written = Decimal(f"{self.numbers[key]:.12g}")
            figures = max(len(written.normalize().as_tuple().digits), 3)
            half = 0.5 * 10.0 ** (written.adjusted() - figures + 1)
            yield from (self.own | {key: self.numbers[key] + way * half} for way in (-1, 1))
        yield from (self._drifted(step, self.own, drift) for drift in (-DRIFT, DRIFT))

    def _unwritten(self, step: Step) -> list[str]:
        return [q.key for q in step.formula.quantities() if isinstance(q, Step) and q.key not in self.numbers]

    def _drifted(self, step: Step, values: Values, drift: float) -> Values:
        """The step's unwritten operands, a little off: enough to tip a count either way."""
        return {**values, **{key: values[key] * (1 + drift) for key in self._unwritten(step)}}

    def _carry(self, pi: float, gravity: float, drift: float) -> dict[str, Any]:
        """The numbers of one who writes results rounded, or not at all, and keeps every digit meanwhile."""
        values = self.own | {"pi": pi, "g": gravity}
        for step in self.steps:
            used = self._drifted(step, values, drift) if drift and is_counted(step) else values
            kept = value_of(step, used) if step.by_hand else None
            if kept is not None and is_near(step, self.numbers.get(step.key, kept), kept, ROUNDING, True):
                values[step.key] = kept
        return values
