"""The messages that tell a student of a return, a grade, or the undoing of one."""

import logging
from collections.abc import Callable

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.models import Lab
from clutchlab.accounts.models import User
from clutchlab.accounts.reach import opens
from clutchlab.jobs.mail import send_later
from reports.models import Review
from reports.work.reviews import step_comments

logger = logging.getLogger(__name__)


def tell_student(review: Review, lab: Lab, student: User) -> None:
    def letter() -> tuple[str, list[str]]:
        signature = _("Teacher: %(name)s") % {"name": review.signer.full_name}
        if review.author_id:
            signature += "\n" + _("Changed by: %(name)s") % {"name": review.teacher.full_name}
        return _subject(review, lab), [*feedback(review), _address(review), signature]

    _send(review, lab, student, letter)


def tell_of_undoing(review: Review, before: Review | None, lab: Lab, student: User) -> None:
    def letter() -> tuple[str, list[str]]:
        subject = _("Lab %(number)d: the last decision is undone") % {"number": lab.number}
        now = feedback(before) if before else [_("The work is waiting for review again.")]
        return subject, [_("The teacher has undone the last decision."), *now, _address(review)]

    _send(review, lab, student, letter)


def _send(review: Review, lab: Lab, student: User, letter: Callable[[], tuple[str, list[str]]]) -> None:
    """`letter` gives the subject and the paragraphs, and is called in the student's language."""
    if not (settings.MAIL_CONFIGURED and student.email and student.is_active):
        return
    if not opens(student.email_reach, lab.group_id):  # the mailbox may be another teacher's
        return
    try:
        with transaction.atomic(), translation.override(student.language):
            subject, paragraphs = letter()
            heading = _("Lab %(number)d, “%(title)s”.") % {"number": lab.number, "title": lab.title}
            send_later(to=student.email, subject=subject, body="\n\n".join([heading, *paragraphs]) + "\n")
    except Exception:
        # The home page shows the decision anyway, so no fault here is worth losing it.
        logger.exception("The message about review %s was not queued", review.pk)


def verdict_line(review: Review) -> str:
    if (grade := review.given) is None:
        return _("The work is returned for revision.")
    return _("The work is accepted with the grade %(grade)s.") % {"grade": grade.text}


def feedback(review: Review) -> list[str]:
    """All that the teacher said, as paragraphs."""
    return [verdict_line(review), *comments_of(review)]


def comments_of(review: Review) -> list[str]:
    """On the whole work, then on its steps."""
    on_steps = [f"{comment.name}: {comment.text}" for comment in step_comments(review)]
    return [text for text in (review.told, *on_steps) if text]


def _subject(review: Review, lab: Lab) -> str:
    subject = (
        _("Lab %(number)d is accepted") if review.accepted else _("Lab %(number)d is returned for revision")
    )
    return subject % {"number": lab.number}


def _address(review: Review) -> str:
    return str(settings.PUBLIC_URL + reverse("work:submission", args=[review.submission_id]))
