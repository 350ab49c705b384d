"""Which works colleagues have on their screens, so that two don't review the same one."""

from datetime import timedelta

from django.utils import timezone

from clutchlab.accounts.models import User
from reports.models import OpenWork, Submission

FRESH = timedelta(minutes=3)  # an open page reports once a minute


def note_open(*, submission: Submission, teacher: User) -> None:
    OpenWork.objects.update_or_create(
        teacher=teacher, defaults={"submission": submission, "at": timezone.now()}
    )


def readers(teacher: User) -> dict[int, User]:
    """The colleague who has it open, by a submission's key."""
    fresh = OpenWork.objects.filter(
        at__gt=timezone.now() - FRESH, submission__assignment__lab__group__teachers=teacher
    )
    return {
        each.submission_id: each.teacher for each in fresh.exclude(teacher=teacher).select_related("teacher")
    }
