"""A submission laid out for its teacher: section by section, the student's value beside the right one."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula import writing
from calculations.formula.numbers import show
from calculations.formula.text import capitalised, symbol_runs, with_unit
from calculations.formula.tree import DomainError, MissingValue
from calculations.marking.marks import Mark, Outcome, first_wrong, marks_from
from calculations.methods.inputs import Choice
from calculations.methods.items import Section, Status, Step
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict
from calculations.models import Mode
from reports.document.misprints import misprints_by_step
from reports.models import Marking, Submission
from reports.render.html import rich
from reports.render.mathml import mathml
from reports.work.designs import best_statuses
from reports.work.scoring import entered_after_shown, suggestion_use
from reports.work.section_page import verdict_row
from reports.work.solutions import as_marked, right_solution
from reports.work.statuses import MARK_TONES


@dataclass
class Line:
    """A choice or a step."""

    key: str
    title: str
    symbol: str
    value: str  # the student's
    right: str = ""  # the right value, or a choice's range
    outside: bool = False
    mark: Mark | None = None
    first: bool = False  # the first wrong step
    equation: str = ""
    # Filled in by the page.
    attempts: int = 0
    was: str = ""
    asked: str = ""  # the comment on the version before
    comment: str = ""
    error: str = ""
    shown: str = ""  # how the student could see this answer before typing it
    suggested: bool = False  # a choice left as it was suggested
    offers: list[Any] = field(default_factory=list)  # the comments saved for it
    misprints: list[str] = field(default_factory=list)  # HTML: where the printed manual differs

    @property
    def is_flawed(self) -> bool:
        """Whether a reviewer should stop here."""
        return self.outside or bool(self.shown) or bool(self.mark and not self.mark.status.credited)

    @property
    def is_commented(self) -> bool:
        return bool(self.comment or self.error) or any(offer.ticked for offer in self.offers)

    @property
    def tone(self) -> str:
        return MARK_TONES[self.mark.status] if self.mark else ""

    @property
    def note(self) -> str:
        """A hint, but for those that speak to the student."""
        match self.mark:
            case Mark(status=Outcome.WRONG, slips=()):
                return _("No usual slip explains this number.")
            case Mark(status=Outcome.WRONG | Outcome.UNREADABLE) | Mark(is_cut=True):
                return self.mark.hint
            case Mark(status=Outcome.UNCHECKED):
                return _("With the student’s earlier numbers this formula has no value.")
        return ""


@dataclass(frozen=True)
class Part:
    section: Section
    choices: list[Line]
    steps: list[Line]
    checks: list[dict[str, Any]]

    @property
    def faults(self) -> list[dict[str, Any]]:
        return [check for check in self.checks if check["reason"]]

    @property
    def passes(self) -> list[dict[str, Any]]:
        return [check for check in self.checks if not check["reason"]]

    @property
    def all_correct(self) -> bool:
        return all(line.mark is None or line.mark.status is Outcome.CORRECT for line in self.steps)

    @property
    def needs_a_look(self) -> bool:
        return not self.all_correct or any(
            line.is_commented or line.asked or line.shown for line in self.steps
        )


class Sheet:
    def __init__(self, submission: Submission, marking: Marking | None) -> None:
        self.submission, self.solution = submission, right_solution(as_marked(submission, marking))
        self.calculates = submission.mode == Mode.CALCULATE
        self.marks = marks_from(marking.steps, self.solution.method) if marking else {}
        flawless = all(verdict.status is Status.PASS for verdict in self.solution.verdicts)
        self._best = {} if flawless else best_statuses(self.solution)
        parts = map(self._part, self.solution.sections)
        self.parts = [part for part in parts if part.choices or part.steps or part.checks]
        self.lines = {line.key: line for part in self.parts for line in (*part.choices, *part.steps)}
        self.first_wrong = self.lines.get(first_wrong(self.marks) or "")
        if self.first_wrong:
            self.first_wrong.first = True
        self.use, shown = suggestion_use(submission), entered_after_shown(submission)
        for key, line in self.lines.items():
            line.shown, line.suggested = shown.get(key, ""), bool(self.use and key in self.use.keys)
        for key, remarks in misprints_by_step(self.solution).items():
            if key in self.lines:
                self.lines[key].misprints = [rich(remark) for remark in remarks]

    @property
    def seen_first(self) -> list[Line]:
        """Answers that were entered after they had been shown."""
        return [line for line in self.lines.values() if line.shown]

    @property
    def credited(self) -> int:
        return sum(mark.status.credited for mark in self.marks.values())

    @property
    def failures(self) -> list[tuple[Part, dict[str, Any]]]:
        return [(part, check) for part in self.parts for check in part.checks if check["fails"]]

    @property
    def remarks(self) -> int:
        return sum(verdict.status is Status.WARN for verdict in self.solution.verdicts)

    def _check(self, verdict: Verdict) -> dict[str, Any]:
        row = verdict_row(verdict, unavoidable=self._best.get(verdict.key) is verdict.status)
        return row | {
            "key": verdict.key,
            "fails": verdict.status is Status.FAIL,
            "row": mathml(verdict.row, display=False),
        }

    def _part(self, section: Section) -> Part:
        solution = self.solution
        items = solution.items(section)
        steps = [item for item in items if isinstance(item, Step) and item.key in solution.results]
        steps += [step for step in section.steps if step.key in self.marks and step not in steps]  # cut out
        return Part(
            section,
            [_choice(item, solution) for item in items if isinstance(item, Choice)],
            [self._step(step) for step in steps if step.is_asked or not self.calculates],
            [
                self._check(verdict)
                for verdict in solution.verdicts
                if verdict.section == section.key and not verdict.of_range
            ],
        )

    def _step(self, step: Step) -> Line:
        values = self.solution.values
        line = _line(step, with_unit(values[step.key], step.unit) if step.key in values else "")
        if self.calculates:
            line.right, line.value = line.value, self.submission.typed.get("answers", {}).get(step.key, "")
            line.mark = self.marks.get(step.key)
            if line.mark and line.mark.status is Outcome.WRONG and step.key in values:
                line.equation = mathml(writing.equation(step, step.formula.resolve(values), values))
        return line


@lru_cache(maxsize=2048)
def _symbol(written: str) -> str:
    return rich(symbol_runs(written))


def _line(quantity: Choice | Step, value: str) -> Line:
    return Line(quantity.key, capitalised(quantity.name), _symbol(str(quantity.symbol)), value)


def _choice(choice: Choice, solution: Solution) -> Line:
    line = _line(choice, with_unit(solution.values[choice.key], choice.unit, writing.figures_of(choice)))
    with suppress(MissingValue, DomainError):  # its range may rest on a step that was cut out
        low, high = choice.range(solution.values)
        line.right = f"{show(low)}…{with_unit(high, choice.unit)}"
    line.outside = solution.verdict_on(choice) is not None
    return line
