"""A submission's automatic score, and what it is made of. Nothing here makes a query."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.formula.numbers import show
from calculations.marking import scores
from calculations.marking.marker import mark
from calculations.marking.marks import CUT, Outcome
from calculations.marking.reference import best_statuses
from calculations.method_store import method_for
from calculations.methods.items import Status
from calculations.methods.solution import Solution
from calculations.models import Mode, Suggestions
from reports.models import Marking, Submission

from .exposure import WAYS
from .solutions import right_solution

LABELS = {
    "checks": gettext_lazy("Checks with full credit"),
    "as_suggested": gettext_lazy("Sections left just as suggested"),
    "correct": gettext_lazy("Correct answers"),
    "follow_through": gettext_lazy("Answers that follow through"),
    "out_of_date": gettext_lazy("Answers that were right before a later change"),
    "wrong": gettext_lazy("Wrong answers"),
    "unchecked": gettext_lazy("Answers that can’t be checked"),
    "unreadable": gettext_lazy("Unreadable answers"),
    "blank": gettext_lazy("Steps with no answer"),
    CUT: gettext_lazy("Steps that the choices made impossible"),
}


def mark_submission(
    submission: Submission, tolerance: float, suggestions: str | None = None, solution: Solution | None = None
) -> Marking:
    """An unsaved Marking. `suggestions` replaces the rule that the work was handed in under."""
    solution, trail = solution or right_solution(submission), submission.trail
    if submission.mode == Mode.DESIGN:
        counted = (suggestions or trail.get("rule")) == Suggestions.START
        parts = design_parts(solution, trail.get("suggested", {}) if counted else {})
        score = round(sum(part["points"] for part in parts), 1)
        return Marking(submission=submission, tolerance=tolerance, score=score, steps={}, parts=parts)
    marks = mark(solution, submission.typed.get("answers", {}), tolerance, trail.get("earlier"))
    asked = [each for key, each in marks.items() if solution.method.steps[key].is_asked]
    steps = {each.key: each.as_json() for each in asked}
    return Marking(submission=submission, tolerance=tolerance, score=scores.score_answers(asked), steps=steps)


def design_parts(solution: Solution, suggested: dict[str, float]) -> list[dict[str, Any]]:
    flawless = all(verdict.status is Status.PASS for verdict in solution.verdicts)
    # The automatic design is dear, and a flawless one needs no measure.
    best = {} if flawless else best_statuses(solution)
    checks, ranges = scores.design_credits(solution, best)
    points, credits = scores.score_design(solution, best), checks + ranges
    parts = [{"kind": "checks", "count": credits.count(1), "of": len(credits), "points": points}]
    left, total = scores.sections_as_suggested(solution, scores.left_as_suggested(solution, suggested))
    if left:
        lost = round(points * scores.AS_SUGGESTED * left / total, 1)
        parts.append({"kind": "as_suggested", "count": left, "of": total, "points": -lost})
    return parts


@dataclass(frozen=True)
class Part:
    kind: str
    count: int
    of: int
    points: float

    @property
    def label(self) -> str:
        return str(LABELS[self.kind])

    @property
    def detail(self) -> str:
        return _("%(count)d of %(total)d") % {"count": self.count, "total": self.of}

    @property
    def shown(self) -> str:
        return show(self.points)


def score_parts(marking: Marking, submission: Submission) -> list[Part]:
    """Their points add up to the score."""
    if marking.parts:
        return [Part(**part) for part in marking.parts]
    if not marking.steps:  # marked before its parts were stored
        held = sum(check["status"] == Status.PASS for check in submission.checks)
        every = len(submission.checks)
        return [Part("checks", every if marking.score == 100 else held, every, marking.score)]
    counts = Counter(CUT if each.get("reason") == CUT else each["status"] for each in marking.steps.values())
    credited = {outcome.value for outcome in Outcome if outcome.credited}
    points, answers = marking.score, sum(counts[kind] for kind in credited)
    parts = []
    for kind in (kind for kind in LABELS if counts[kind]):
        share = 0.0
        if kind in credited:
            # Taken from what is left, so that rounding loses nothing.
            share = round(points * counts[kind] / answers, 1)
            points, answers = points - share, answers - counts[kind]
        parts.append(Part(kind, counts[kind], len(marking.steps), share))
    return parts


@dataclass(frozen=True)
class Use:
    keys: list[str]  # the choices handed in as they were suggested
    total: int

    @property
    def kept(self) -> int:
        return len(self.keys)

    @property
    def text(self) -> str:
        message = _("Used the suggested design, and kept %(kept)d of %(total)d choices as suggested.")
        return message % {"kept": self.kept, "total": self.total}


def suggestion_use(submission: Submission) -> Use | None:
    trail = submission.trail
    return Use(trail["kept"], trail["choices"]) if "suggested" in trail else None


def entered_after_shown(submission: Submission) -> dict[str, str]:
    """In the method's order."""
    if not (shown := submission.trail.get("shown")):
        return {}
    return {key: str(WAYS[shown[key]]) for key in method_for(submission.method_version).steps if key in shown}
