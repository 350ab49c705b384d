"""A student's answers against a Solution."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from calculations.answers.reading import UnreadableError, is_blank, read_answer
from calculations.methods.inputs import InputError
from calculations.methods.items import Step
from calculations.methods.solution import Solution

from .history import Earlier, choices_in
from .judging import DRIFT, ROUNDING, Judge, own_numbers, value_of
from .marks import CUT, Mark, Outcome
from .reference import cut_steps, with_choices
from .tolerance import DEFAULT

__all__ = ["DRIFT", "ROUNDING", "Marker", "asked", "mark", "own_numbers", "value_of"]


def asked(solution: Solution) -> tuple[Step, ...]:
    """The steps that a student works out. None of them needs a search or an integration."""
    return tuple(step for step in solution.steps if step.is_asked and step.key in solution.results)


def mark(
    solution: Solution, answers: Mapping[str, str], tolerance: float = DEFAULT, earlier: Earlier | None = None
) -> dict[str, Mark]:
    """A mark for every result, and every step that the choices cut off, in the method's order.

    `tolerance` is in per cent.
    """
    marker = Marker(solution, answers, tolerance, earlier)
    marks = marker.marks(step for step in solution.steps if step.key in solution.results)
    for step in cut_steps(solution):
        marks[step.key] = Mark(step.key, Outcome.BLANK, reason=CUT, method=solution.method)
    return {key: marks[key] for key in solution.method.steps if key in marks}


class Marker:
    def __init__(
        self, solution: Solution, answers: Mapping[str, str], tolerance: float, earlier: Earlier | None = None
    ) -> None:
        if not tolerance > 0:
            raise ValueError("The tolerance must be above zero.")
        self.solution, self.tolerance, self.earlier = solution, tolerance, earlier or {}
        self.answers, self.judge = answers, Judge(solution, answers, tolerance)
        self._solved: dict[frozenset[tuple[str, float | str | None]], Solution] = {frozenset(): solution}

    def marks(self, steps: Iterable[Step]) -> dict[str, Mark]:
        return {step.key: replace(self._mark(step), method=self.solution.method) for step in steps}

    def _mark(self, step: Step) -> Mark:
        text = self.answers.get(step.key, "")
        if is_blank(text):
            return Mark(step.key, Outcome.BLANK)
        try:
            answer = read_answer(text, step.unit)
        except UnreadableError as error:
            return Mark(step.key, Outcome.UNREADABLE, reason=error.reason)
        if outcome := self.judge.credit(step, answer.value):
            return Mark(step.key, outcome, answer.value)
        if answer.other is not None and self.judge.credit(step, answer.other):
            return Mark(step.key, Outcome.UNREADABLE, reason=answer.doubt)
        if self._was_right(step, answer.value):
            return Mark(step.key, Outcome.OUT_OF_DATE, answer.value)
        return self.judge.fault(step, answer.value)

    def _was_right(self, step: Step, value: float) -> bool:
        """Whether it had credit with the choices and the answers that stood when it was typed."""
        then, method = self.earlier.get(step.key), self.solution.method
        if not then:
            return False
        choices = frozenset(choices_in(then, method).items())
        if choices not in self._solved:
            try:
                self._solved[choices] = with_choices(self.solution, dict(choices))
            except InputError:
                return False
        solution = self._solved[choices]
        if step.key not in solution.results:
            return False
        return Judge(solution, {**self.answers, **then}, self.tolerance).credit(step, value) is not None
