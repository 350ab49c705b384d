"""Which steps and checks a group gets wrong, and why."""

import re
from collections import Counter
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculations.formula.text import capitalised, symbol_runs
from calculations.marking.hints import SLIPS
from calculations.marking.marks import Mark, Outcome, first_wrong, marks_from
from calculations.methods.items import Status
from calculations.methods.registry import STEPS
from calculations.methods.verdicts import Verdict
from calculations.models import Lab
from reports.delivery.bundle import newest_submissions
from reports.models import Draft, Marking, Submission
from reports.render.html import rich
from reports.work.attempts import first_marks
from reports.work.solutions import right_solution

_HAS_A_VALUE = re.compile(r"\{\w+:[=vn]\}")


@dataclass
class Bar:
    """One step or check. `grave` are wrong answers or failures; `mild` are missing answers or remarks."""

    title: str
    anchor: str
    symbol: str = ""
    out_of: int = 0
    grave: int = 0
    mild: int = 0
    first: int = 0  # how many went wrong here before anywhere else
    reasons: Counter[str] = field(default_factory=Counter)
    works: list[tuple[int, str]] = field(default_factory=list)

    @property
    def count(self) -> int:
        return self.grave + self.mild

    @property
    def widths(self) -> tuple[str, str]:
        return f"{100 * self.grave / self.out_of:.1f}", f"{100 * self.mild / self.out_of:.1f}"

    @property
    def why(self) -> list[tuple[str, int]]:
        return self.reasons.most_common()

    def add(self, work: tuple[int, str], reason: str, grave: bool) -> None:
        self.grave, self.mild = self.grave + grave, self.mild + (not grave)
        self.reasons[reason] += 1
        self.works.append(work)


@dataclass(frozen=True)
class Tally:
    works: int
    steps: list[Bar]
    checks: list[Bar]

    @property
    def wrong(self) -> list[Bar]:
        return [bar for bar in self.steps if bar.grave]

    @property
    def unanswered(self) -> list[Bar]:
        """One unfinished work would bury the real mistakes under these."""
        return [bar for bar in self.steps if not bar.grave]


def tally(lab: Lab, *, first_versions: bool = False) -> Tally:
    """A first version counts with each step's first check, or a slip mended after a hint would never show."""
    firsts = Submission.objects.filter(assignment__lab=lab, version=1)
    chosen = firsts if first_versions else newest_submissions(lab)
    markings = dict(Marking.objects.filter(submission__in=chosen).values_list("submission", "steps"))
    drafts = Draft.objects.filter(assignment__lab=lab) if first_versions else Draft.objects.none()
    attempts = dict(drafts.values_list("assignment", "attempts"))
    steps: dict[str, Bar] = {}
    checks: dict[str, Bar] = {}
    judged: Counter[str] = Counter()
    works = 0
    loaded = chosen.select_related("assignment__student").defer("typed", "particulars", "assignment__data")
    for submission in loaded.order_by("pk").iterator(200):
        works += 1
        work = (submission.pk, submission.assignment.student.short_name)
        marks = marks_from(markings.get(submission.pk, {}))
        tried = first_marks(attempts.get(submission.assignment_id, {}))
        _count_marks(steps, work, {key: tried.get(key, mark) for key, mark in marks.items()})
        judged.update(check["key"] for check in submission.checks)
        if any(check["status"] != Status.PASS for check in submission.checks):
            _count_verdicts(checks, work, right_solution(submission).verdicts)
    for key, bar in checks.items():
        # A choice has a verdict only when it is out of range, though everyone made it.
        bar.out_of = max(judged[key], bar.count) if bar.anchor.startswith("c-") else works
    return Tally(works, _worst_first(steps), _worst_first(checks))


def _worst_first(bars: dict[str, Bar]) -> list[Bar]:
    return sorted((bar for bar in bars.values() if bar.count), key=lambda bar: (-bar.grave, -bar.mild))


def _count_marks(bars: dict[str, Bar], work: tuple[int, str], marks: dict[str, Mark]) -> None:
    for key, mark in marks.items():
        if key not in bars:
            bars[key] = Bar(capitalised(STEPS[key].name), f"q-{key}", rich(symbol_runs(STEPS[key].symbol)))
        bars[key].out_of += 1
        if mark.status is Outcome.WRONG:
            bars[key].add(work, str(SLIPS.get(mark.slip) or _("No usual slip")), grave=True)
        elif mark.status in (Outcome.BLANK, Outcome.UNREADABLE):
            bars[key].add(work, mark.status.label, grave=False)
    if first := first_wrong(marks):
        bars[first].first += 1


def _count_verdicts(bars: dict[str, Bar], work: tuple[int, str], verdicts: tuple[Verdict, ...]) -> None:
    for verdict in verdicts:
        if verdict.status is not Status.PASS:
            anchor = f"{'q' if verdict.of_range else 'c'}-{verdict.key}"
            bar = bars.setdefault(verdict.key, Bar(capitalised(verdict.title), anchor))
            bar.add(work, _reason(verdict), grave=verdict.status is Status.FAIL)


def _reason(verdict: Verdict) -> str:
    """A wording with a student's own number in it would be a different reason for each student."""
    if verdict.breached and not _HAS_A_VALUE.search(str(verdict.breached.breach)):
        return rich(verdict.reason)
    return _("above the limit") if verdict.side > 0 else _("below the limit")
