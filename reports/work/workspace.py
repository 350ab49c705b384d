"""A student's work as its page shows it. In the calculate mode `shown` holds no computed value."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from calculations.formula.tree import Values
from calculations.marking.marks import Outcome, first_wrong
from calculations.marking.reference import best_statuses, cut_steps
from calculations.marking.scores import left_as_suggested
from calculations.method_store import method_for
from calculations.methods.inputs import Choice, Option
from calculations.methods.items import Section, Status, Step
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict
from calculations.models import Assignment, Mode, Suggestions
from reports.models import Draft

from .attempts import Ledger, Standing
from .reveal import solution_open
from .solutions import in_own_numbers, progress_of
from .typed import flat

TASK, FINISH = "task", "finish"


@dataclass(frozen=True)
class Part:
    """One page of the work."""

    key: str
    title: str
    section: Section | None = None


def parts_of(assignment: Assignment) -> dict[str, Part]:
    lab = assignment.lab
    sections = [Part(s.key, str(s.title), s) for s in method_for(lab.method).with_needs(lab.sections)]
    parts = [Part(TASK, _("Task and data")), *sections, Part(FINISH, _("Conclusions and submitting"))]
    return {part.key: part for part in parts}


def _may_apply(choice: Choice, fixed: Values) -> bool:
    try:
        return choice.when is None or bool(choice.when.holds(fixed))
    except KeyError:
        return True


class Bench:
    def __init__(self, assignment: Assignment, draft: Draft) -> None:
        self.assignment, self.draft = assignment, draft
        self.saved = flat(draft.typed)
        self.calculates = assignment.lab.mode == Mode.CALCULATE
        self.open = solution_open(assignment, assignment.student)
        self.own_design = not self.calculates and assignment.lab.suggestions == Suggestions.START
        self.progress = progress_of(assignment, draft.typed.get("choices", {}))
        right = self.progress.right
        self.method = right.method
        self.shown: Solution = (
            in_own_numbers(right, draft.typed.get("answers", {})) if self.calculates else right
        )

    def choices(self, section: Section) -> list[Choice]:
        return [choice for choice in section.choices if choice in self.progress.choices]

    def offered(self, section: Section) -> list[Choice]:
        """With those that may come to apply while the page is open, as a booster's do."""
        if not section.is_for(self.shown.values):
            return []
        free = {*self.method.choices, *(option.key for option in self.progress.options)}
        fixed = {key: value for key, value in self.shown.inputs.items() if key not in free}
        return [choice for choice in section.choices if _may_apply(choice, fixed)]

    def options(self, section: Section) -> list[Option]:
        return [option for option in self.progress.options if option in section.options]

    def other_choices(self, section: Section) -> list[Choice]:
        """Those of other sections that this one's checks may say to move."""
        checks = section.checks if section.is_for(self.shown.values) else ()
        moved = {
            choice for check in checks for choice in (*check.rises_with, *check.falls_with, *check.levers)
        }
        return [c for c in self.progress.choices if c in moved and c not in section.choices]

    def waits_for(self, section: Section) -> list[Section]:
        """The sections whose choices it needs, and that lack some or can't be worked out."""
        if not self._unfinished:
            return []
        return [needed for needed in self.method.with_needs([section.key]) if needed in self._unfinished]

    @cached_property
    def _unfinished(self) -> set[Section]:
        errors, missing = self.progress.errors, set(self.progress.missing)
        return {s for s in self.shown.sections if s.key in errors or missing.intersection(s.choices)}

    def is_as_suggested(self, section: Section) -> bool:
        """Whether it would cost points for having no choice of the student's own."""
        choices = self.choices(section) if self.own_design and self._as_suggested else []
        return bool(choices) and all(choice.key in self._as_suggested for choice in choices)

    @cached_property
    def _as_suggested(self) -> list[str]:
        return left_as_suggested(self.progress.right, self.draft.trail.get("suggested", {}))

    def verdicts(self, section: Section) -> list[Verdict]:
        return [verdict for verdict in self.shown.verdicts if verdict.section == section.key]

    def is_unavoidable(self, verdict: Verdict) -> bool:
        """Whether the automatic design does no better. That is computed, so the reveal rule covers it."""
        if self.calculates or verdict.status is Status.PASS:
            return False
        return self._best.get(verdict.key) in (verdict.status, Status.FAIL)

    @cached_property
    def _best(self) -> dict[str, Status]:
        return best_statuses(self.shown)

    def asked(self, section: Section) -> list[Step]:
        return self._asked.get(section.key, [])

    @cached_property
    def _asked(self) -> dict[str, list[Step]]:
        return {s.key: self._asked_in(s) for s in self.shown.sections} if self.calculates else {}

    def _asked_in(self, section: Section) -> list[Step]:
        right, waiting = self.progress.right, self.waits_for(section)
        steps = (item for item in right.items(section) if isinstance(item, Step) and item.is_asked)
        return [step for step in steps if waiting or step.key in right.results]

    @cached_property
    def standings(self) -> dict[str, Standing]:
        ledger = Ledger(self.assignment, self.draft, self.progress.right)
        return {step.key: ledger.standing(step) for s in self.shown.sections for step in self.asked(s)}

    @cached_property
    def first_wrong(self) -> str | None:
        return first_wrong({key: each.mark for key, each in self.standings.items() if each.mark})

    def outdated(self, section: Section) -> int:
        return sum(bool(self.standings[step.key].outdated_by) for step in self.asked(section))

    def cut(self, section: Section) -> int:
        """How many of its steps the student's choices have made impossible."""
        if not self.calculates or self.waits_for(section):
            return 0
        return sum(step in section.steps for step in self._cut)

    @cached_property
    def _cut(self) -> tuple[Step, ...]:
        return cut_steps(self.progress.right)

    def count(self, section: Section, *outcomes: Outcome) -> int:
        marks = (self.standings[step.key].mark for step in self.asked(section))
        return sum(1 for mark in marks if mark and mark.status in outcomes)
