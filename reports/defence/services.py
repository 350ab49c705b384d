"""Recording a defence, and taking the record back."""

from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models import Assignment
from calculations.teaching.history import record
from clutchlab.accounts.models import User
from clutchlab.site.stale import require_seen
from reports.desk.regrading import saved_on_scale
from reports.desk.seen import lock_work
from reports.desk.services import decide, take_back
from reports.models import Defence, Review, Submission
from reports.points import Grade

ACTIONS: dict[str, str] = {
    Defence.Outcome.PASSED: "defended",
    Defence.Outcome.FAILED: "defence_failed",
    Defence.Outcome.ABSENT: "defence_missed",
}


@transaction.atomic
def record_defence(
    *,
    submission: Submission,
    teacher: User,
    seen: int,
    held_on: date,
    outcome: str,
    mark: Grade | None = None,
    note: str = "",
    replaces: int | None = None,
) -> Defence:
    """`seen` is the last record that the teacher saw, or 0.

    To make the mark the lab's grade too, pass as `replaces` the last review that they saw, or 0.
    """
    assignment = lock_work(submission)
    lab = assignment.lab
    defence = Defence(submission=submission, teacher=teacher, held_on=held_on, outcome=outcome, note=note)
    defence.points, defence.out_of = (mark.points, mark.out_of) if mark else (None, lab.max_grade)
    last = Defence.objects.filter(submission__assignment=assignment).last()
    if last and last.pk != seen and _content(last) == _content(defence):
        graded = replaces is None or _has_grade(submission.reviews.last(), mark)
        if graded:
            return last  # a double click
    _require_last(assignment, last, seen)
    student = submission.assignment.student
    record(group=lab.group, action=ACTIONS[outcome], actor=teacher, lab=lab, student=student)
    if mark and replaces is not None:
        defence.review = _grade(submission, teacher, mark, replaces)
    defence.save()
    return defence


def _content(defence: Defence) -> tuple[object, ...]:
    return defence.teacher_id, defence.held_on, defence.outcome, defence.points, defence.note


def _require_last(assignment: Assignment, last: Defence | None, seen: int) -> None:
    now, sittings = last.pk if last else 0, Defence.with_undone.filter(submission__assignment=assignment)
    undone = sittings.filter(pk=seen).first() if seen > now else None
    if undone and undone.undone_by:
        message = _("%(name)s undid a record after you opened this page, so yours was not saved.")
        require_seen(seen, now, message % {"name": undone.undone_by.full_name})
    if last:
        message = _("%(name)s recorded a defence after you opened this page, so yours was not saved.")
        require_seen(seen, now, message % {"name": last.teacher.full_name})


def _has_grade(review: Review | None, mark: Grade | None) -> bool:
    return bool(review and mark and review.on_scale(mark.out_of) == mark)


def _grade(submission: Submission, teacher: User, mark: Grade, seen: int) -> Review | None:
    """The decision that gives the mark, with an accepted work's comments. None if the review gave it."""
    last = submission.reviews.last()
    if last and _has_grade(last, mark):
        # An earlier record's grade is this one's too, and so outlasts the undoing of either.
        earlier = Defence.objects.filter(review=last.decision_id).first()
        return earlier.review if earlier else None
    kept = last if last and last.accepted else Review()
    return decide(
        submission=submission,
        teacher=teacher,
        seen=seen,
        grade=mark,
        comment=kept.comment,
        step_comments=kept.step_comments,
        saved=saved_on_scale(kept, mark.out_of),
    )


def given_by(defence: Defence) -> list[Review]:
    """The decisions that go when this record is undone: its own, and that one's revisions."""
    others = Defence.objects.filter(review=defence.review_id).exclude(pk=defence.pk)
    if defence.review is None or others.exists():
        return []
    decisions = Review.objects.filter(submission=defence.review.submission_id)  # a merge may have moved it on
    return [each for each in decisions if each.decision_id == defence.review_id]


@transaction.atomic
def undo_defence(*, defence: Defence, teacher: User) -> None:
    """The grade that it gave goes with it. A later decision stands, and undoing that skips this grade."""
    submission = defence.submission
    assignment = lock_work(submission)
    if not Defence.objects.filter(pk=defence.pk).update(undone_at=timezone.now(), undone_by=teacher):
        return
    lab, student = assignment.lab, submission.assignment.student
    record(group=lab.group, action="defence_undone", actor=teacher, lab=lab, student=student)
    if reviews := given_by(defence):
        take_back(reviews, assignment, teacher)
