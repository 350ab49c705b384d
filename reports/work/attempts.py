"""Checking answers on request. A page shows only the marks stored here, so nothing else is an oracle.

`Draft.attempts` is {"variant": digest, "steps": {key: record}}. A record has "used", the "wrong" numbers
that used them, the "first" mark, and the last check's "text", "basis", "tolerance", "method" and "mark".
The count belongs to the step: new choices or a new version leave it as it is, and only a new variant
clears it.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from calculations.formula.tree import DomainError, MissingValue
from calculations.marking.history import changed_under
from calculations.marking.marker import Marker, asked, own_numbers
from calculations.marking.marks import Mark, Outcome
from calculations.marking.reading import UnreadableError, is_blank, read_number
from calculations.methods.items import Step
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.models import Assignment
from clutchlab.site.stale import digest
from reports.models import Draft

from .storing import changing, store
from .trail import numbers_typed


@dataclass(frozen=True)
class Standing:
    """What a student may know about one answer."""

    left: int
    mark: Mark | None = None  # of the answer as it stands
    earlier: Mark | None = None  # of the last check, where something has changed since
    earlier_text: str = ""
    outdated_by: tuple[str, ...] = ()  # what it rests on that has changed since it was typed
    known_wrong: bool = False  # a check has found this very number wrong

    @property
    def can_be_checked(self) -> bool:
        return self.mark is None and self.left > 0


class Ledger:
    def __init__(self, assignment: Assignment, draft: Draft, right: Solution) -> None:
        self.limit, self.inputs = assignment.lab.attempts, right.inputs
        self.right, self.tolerance = right, assignment.lab.tolerance
        self.answers = draft.typed.get("answers", {})
        self.numbers = own_numbers(tuple(step for step in right.steps if step.is_asked), self.answers)
        self.own, self.texts = self.inputs | self.numbers, numbers_typed(draft.typed)
        self.history = draft.trail.get("earlier", {})
        self.variant = digest(assignment.data, assignment.lab.constants)
        self.records: dict[str, Any] = (
            draft.attempts["steps"] if draft.attempts.get("variant") == self.variant else {}
        )
        self._standings: dict[str, Standing] = {}

    @cached_property
    def marker(self) -> Marker:
        return Marker(self.right, self.answers, self.tolerance, self.history)

    @cached_property
    def marks(self) -> dict[str, Mark]:
        """Of every answer, checked or not, so never for a page as a whole."""
        return self.marker.marks(step for step in self.right.steps if step.key in self.right.results)

    def standing(self, step: Step) -> Standing:
        if step.key not in self._standings:
            self._standings[step.key] = self._standing(step)
        return self._standings[step.key]

    def _standing(self, step: Step) -> Standing:
        method, record = self.right.method, self.records.get(step.key, {})
        left = max(self.limit - record.get("used", 0), 0)
        moved = tuple(changed_under(step.key, self.history, self.texts, method))
        last = Mark.from_json(step.key, record["mark"], method) if record else None
        if last and record.get("method", "1") == method.key and record["basis"] == self.basis(step, last):
            mark = last if record["tolerance"] == self.tolerance else self.marks.get(step.key, last)
            stale = moved if moved and self._is_overtaken(step, mark, moved) else ()
            return Standing(left, mark, outdated_by=stale, known_wrong=mark.status is Outcome.WRONG)
        free, number = self._free_mark(step), self.numbers.get(step.key)
        credited = last is not None and last.status.credited and last.value == number
        known_wrong = number in record.get("wrong", ()) and not credited
        return Standing(left, free, last, record.get("text", ""), () if free else moved, known_wrong)

    def _is_overtaken(self, step: Step, mark: Mark, moved: tuple[str, ...]) -> bool:
        """Whether an answer whose check still holds is out of date all the same. A correct one never is."""
        if mark.status in (Outcome.FOLLOW_THROUGH, Outcome.WRONG):
            return self._has_stale_operand(step, moved)
        return mark.status is Outcome.OUT_OF_DATE

    def _has_stale_operand(self, step: Step, moved: tuple[str, ...]) -> bool:
        for operand in step.formula.quantities():
            if not isinstance(operand, Step):
                continue
            if operand.key in self.numbers:
                stale = bool(self.standing(operand).outdated_by)
            else:  # it is not written down, so it is as old as what it was worked out from
                corrected = operand.rests_on & self.numbers.keys() & set(moved)
                stale = bool(corrected) and operand.key in self.right.results
            if stale:
                return True
        return False

    def basis(self, step: Step, last: Mark) -> str:
        """All that the mark rests on, of what the student can change."""
        operands = [] if last.status is Outcome.CORRECT else step.formula.quantities()
        # A text that was asked about has a number, but "12,775" and "12,7750" are not read alike.
        asked_about = last.status is Outcome.UNREADABLE
        return digest(
            self.answers.get(step.key) if asked_about else self.numbers.get(step.key),
            [self.inputs.get(key) for key in _inputs_of(step)],
            [self.numbers.get(quantity.key) for quantity in operands],
        )

    def note(self, step: Step, mark: Mark) -> None:
        """Only a wrong number costs an attempt, and only the first time that it is checked."""
        if mark.status is Outcome.UNCHECKED:
            # It was compared with the right value, and isn't that: for free, this would be endless guessing.
            mark = replace(mark, status=Outcome.WRONG)
        self._standings.clear()
        before = self.records.get(step.key, {})
        wrong = before.get("wrong", [])
        costs = mark.status is Outcome.WRONG and mark.value not in wrong
        self.records[step.key] = record = before | {
            "used": before.get("used", 0) + costs,
            "wrong": [*wrong, mark.value] if costs else wrong,
            "text": self.answers[step.key],
            "basis": self.basis(step, mark),
            "tolerance": self.tolerance,
            "method": self.right.method.key,
            "mark": mark.as_json(),
        }
        if mark.status is not Outcome.UNREADABLE:
            record.setdefault("first", mark.as_json())

    def _free_mark(self, step: Step) -> Mark | None:
        """What can be said without the right values, and so costs no attempt."""
        text = self.answers.get(step.key, "")
        if is_blank(text):
            return Mark(step.key, Outcome.BLANK)
        try:
            value = read_number(text, step.unit)
        except UnreadableError as error:
            return Mark(step.key, Outcome.UNREADABLE, reason=error.reason, method=self.right.method)
        try:
            step.formula.evaluate(self.own)
        except DomainError:
            return Mark(step.key, Outcome.UNCHECKED, value) if value else None
        except MissingValue:
            pass
        return None


def attempts_used(attempts: dict[str, Any]) -> dict[str, int]:
    return {key: record["used"] for key, record in attempts.get("steps", {}).items()}


def first_marks(attempts: dict[str, Any], method: Method = NEWEST) -> dict[str, Mark]:
    """How each checked step came out before any hint."""
    records = ((key, record) for key, record in attempts.get("steps", {}).items() if key in method.steps)
    return {key: Mark.from_json(key, record.get("first", record["mark"]), method) for key, record in records}


@lru_cache(maxsize=1024)
def _inputs_of(step: Step) -> tuple[str, ...]:
    found = (_inputs_of(q) if isinstance(q, Step) else (q.key,) for q in step.formula.quantities())
    return tuple(sorted({key for keys in found for key in keys}))


def check(*, assignment: Assignment, draft: Draft, right: Solution, keys: Iterable[str]) -> tuple[Draft, int]:
    """Check those of the steps that have a new answer and an attempt left. Returns how many there were."""
    wanted, ledger = set(keys), Ledger(assignment, draft, right)
    steps = [s for s in asked(right) if s.key in wanted and ledger.standing(s).can_be_checked]
    if not steps:
        return draft, 0
    marks = ledger.marker.marks(steps)
    with changing(assignment) as (current, latest):
        now = Ledger(current, latest, right)
        if latest.typed != draft.typed or now.variant != ledger.variant:
            return latest, 0
        steps = [step for step in steps if now.standing(step).can_be_checked]
        for step in steps:
            now.note(step, marks[step.key])
        latest.attempts = {"variant": now.variant, "steps": now.records}
        store(current, latest)
    return latest, len(steps)
