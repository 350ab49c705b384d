"""A teacher's decisions. None replaces one that its teacher has not seen."""

from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.models import Assignment, Stage
from calculations.teaching.access import RefusedError, require_open
from calculations.teaching.history import record
from clutchlab.accounts.models import User
from reports.models import Review, Submission
from reports.work.services import locked

from .mail import tell_student


class OvertakenError(RefusedError):
    """The work moved on after the teacher's page was opened."""


@transaction.atomic
def decide(
    *,
    submission: Submission,
    teacher: User,
    seen: int,
    grade: int | None,
    comment: str = "",
    step_comments: Mapping[str, str] | None = None,
) -> Review:
    """Accept with a grade, or return with None. `seen` is the last review that the teacher saw, or 0."""
    assignment = locked(submission.assignment)
    require_open(assignment.lab.group)
    review = Review(
        submission=submission,
        teacher=teacher,
        accepted=grade is not None,
        grade=grade,
        comment=comment,
        step_comments=dict(step_comments or {}),
    )
    last = submission.reviews.last()
    if last and last.teacher_id == teacher.pk and _content(last) == _content(review):
        return last  # a double click, or a retried request
    if assignment.submissions.filter(version__gt=submission.version).exists():
        raise OvertakenError(_("The student has submitted a newer version, so your decision was not saved."))
    if last and last.pk != seen:
        message = _("%(name)s decided on this work after you opened it, so your decision was not saved.")
        raise OvertakenError(message % {"name": last.teacher.full_name})
    review.save()
    stage = Stage.ACCEPTED if review.accepted else Stage.RETURNED
    Assignment.objects.filter(pk=assignment.pk).update(stage=stage)
    lab, student = assignment.lab, submission.assignment.student
    record(group=lab.group, action=stage.value, actor=teacher, lab=lab, student=student, grade=grade)
    tell_student(review, lab, student)
    return review


def _content(review: Review) -> tuple[object, ...]:
    return review.grade, review.comment, review.step_comments


def accept_many(*, grades: Mapping[Submission, int], teacher: User, comment: str = "") -> list[Submission]:
    """Accept those that still wait, and return the others.

    Each has its own transaction, so that a whole stream doesn't hold up students who are saving.
    """
    overtaken = []
    for submission, grade in grades.items():
        try:
            decide(submission=submission, teacher=teacher, seen=0, grade=grade, comment=comment)
        except OvertakenError:
            overtaken.append(submission)
    return overtaken
