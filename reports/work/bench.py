"""A student's work as its page shows it. In the calculate mode `shown` holds no computed value."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from calculations.marking.marks import Outcome, first_wrong
from calculations.method_store import method_for
from calculations.methods.inputs import Choice
from calculations.methods.items import Section, Status, Step
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict
from calculations.models import Assignment, Mode
from reports.models import Draft

from .attempts import Ledger, Standing
from .designs import best_statuses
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


class Bench:
    def __init__(self, assignment: Assignment, draft: Draft) -> None:
        self.assignment, self.draft = assignment, draft
        self.saved = flat(draft.typed)
        self.calculates = assignment.lab.mode == Mode.CALCULATE
        self.open = solution_open(assignment, assignment.student)
        self.progress = progress_of(assignment, draft.typed.get("choices", {}))
        right = self.progress.right
        self.method = right.method
        self.shown: Solution = (
            in_own_numbers(right, draft.typed.get("answers", {})) if self.calculates else right
        )

    def choices(self, section: Section) -> list[Choice]:
        return [choice for choice in section.choices if choice in self.progress.choices]

    def other_choices(self, section: Section) -> list[Choice]:
        """Those of other sections that this one's checks may say to move."""
        checks = section.checks if section.is_for(self.shown.values) else ()
        moved = {choice for check in checks for choice in (*check.rises_with, *check.falls_with)}
        return [c for c in self.progress.choices if c in moved and c not in section.choices]

    def waits_for(self, section: Section) -> list[Section]:
        """The sections whose choices it needs, and that lack some or can't be worked out."""
        return [
            needed
            for needed in self.method.with_needs([section.key])
            if needed.key in self.progress.errors or set(needed.choices) & set(self.progress.missing)
        ]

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
        if not self.calculates:
            return []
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

    def count(self, section: Section, *outcomes: Outcome) -> int:
        marks = (self.standings[step.key].mark for step in self.asked(section))
        return sum(1 for mark in marks if mark and mark.status in outcomes)
