"""A student's home page."""

from dataclasses import dataclass

from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations.models import Assignment, Stage
from calculations.teaching.deadlines import missed_by
from clutchlab.accounts import reach
from clutchlab.accounts.access import SignedInRequest, student_required
from clutchlab.site.errors import Forbidden
from reports.models import Review, Submission
from reports.points import Grade

from .access import own_work
from .next_step import NextStep, next_step
from .responses import unsent_of
from .reviews import grade_of, letter_of
from .storing import EDITABLE
from .typed import loaded_draft
from .workspace import Bench

# What needs the student comes first.
URGENCY = {Stage.RETURNED: 0, Stage.DRAFT: 1, Stage.NEW: 1, Stage.SUBMITTED: 2, Stage.ACCEPTED: 3}


@dataclass(frozen=True)
class Card:
    assignment: Assignment
    submission: Submission | None
    review: Review | None

    @property
    def to_do(self) -> bool:
        return self.assignment.stage in EDITABLE and not self.assignment.lab.group.archived

    @property
    def overdue(self) -> bool:
        return self.to_do and bool(missed_by(self.assignment.due))

    @property
    def unsent(self) -> dict[str, str] | None:
        return unsent_of(self.assignment, loaded_draft(self.assignment).typed) if self.to_do else None

    @property
    def letter(self) -> str:
        return letter_of(self.review)

    @property
    def grade(self) -> Grade | None:
        accepted = self.assignment.stage == Stage.ACCEPTED
        return grade_of(self.review, self.assignment.lab) if accepted else None

    @property
    def next_step(self) -> NextStep | None:
        if not self.to_do or self.assignment.stage != Stage.DRAFT:
            return None
        try:
            return next_step(Bench(self.assignment, loaded_draft(self.assignment)))
        except Forbidden:
            return None  # the variant can't be solved, as its own page says


def _card(assignment: Assignment) -> Card:
    last = max(assignment.submissions.all(), key=lambda each: each.version, default=None)
    return Card(assignment, last, max(last.reviews.all(), key=lambda r: r.pk, default=None) if last else None)


def _place(card: Card) -> tuple[object, ...]:
    lab, due = card.assignment.lab, card.assignment.due
    soonest = due.timestamp() if due and card.to_do else float("inf")
    return lab.group.archived, URGENCY[Stage(card.assignment.stage)], soonest, lab.number, lab.pk


@student_required
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    shown, unassigned = own_work(request)
    versions = Submission.objects.only("assignment", "version", "submitted_at")
    assignments = shown.select_related("lab__group", "draft", "student").prefetch_related(
        "notices",
        Prefetch("submissions", versions),
        Prefetch("submissions__reviews", Review.objects.select_related("teacher")),
    )
    context = {
        "cards": sorted(map(_card, assignments), key=_place),
        "unassigned": unassigned.select_related("group"),
        "shut_out": not assignments and not reach.opened(reach.of_session(request), request.user),
    }
    return render(request, "work/home.html", context)
