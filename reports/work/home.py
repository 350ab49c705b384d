"""A student's home page."""

from dataclasses import dataclass

from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from calculations.models import Assignment, Lab, Stage
from clutchlab.accounts.access import SignedInRequest, student_required
from reports.models import Review, Submission

from .reviews import letter_of
from .services import EDITABLE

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
        due = self.assignment.due
        return self.to_do and due is not None and due < timezone.now()

    @property
    def letter(self) -> str:
        return letter_of(self.review)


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
    student = request.user
    versions = Submission.objects.only("assignment", "version", "submitted_at")
    assignments = student.assignments.select_related("lab__group").prefetch_related(
        Prefetch("submissions", versions),
        Prefetch("submissions__reviews", Review.objects.select_related("teacher")),
    )
    labs = Lab.objects.filter(group__memberships__student=student, group__archived=False)
    context = {
        "cards": sorted(map(_card, assignments), key=_place),
        "unassigned": labs.exclude(assignments__student=student).select_related("group"),
    }
    return render(request, "work/home.html", context)
