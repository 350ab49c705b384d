"""The message that tells a student of a return or a grade."""

import logging

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.models import Lab
from clutchlab.accounts.models import User
from clutchlab.jobs.mail import send_later
from reports.models import Review
from reports.work.reviews import step_comments

from .grades import ects

logger = logging.getLogger(__name__)


def tell_student(review: Review, lab: Lab, student: User) -> None:
    if not (settings.MAIL_CONFIGURED and student.email and student.is_active):
        return
    try:
        with transaction.atomic(), translation.override(student.language):
            send_later(to=student.email, subject=_subject(review, lab), body=_body(review, lab))
    except Exception:
        # The home page shows the decision anyway, so no fault here is worth losing it.
        logger.exception("The message about review %s was not queued", review.pk)


def verdict_line(review: Review) -> str:
    if review.grade is None:
        return _("The work is returned for revision.")
    line = _("The work is accepted with the grade %(grade)d out of 100 (%(letter)s).")
    return line % {"grade": review.grade, "letter": ects(review.grade)}


def feedback(review: Review) -> list[str]:
    """All that the teacher said, as paragraphs."""
    on_steps = [f"{comment.name}: {comment.text}" for comment in step_comments(review)]
    return [text for text in (verdict_line(review), review.comment, *on_steps) if text]


def _subject(review: Review, lab: Lab) -> str:
    subject = (
        _("Lab %(number)d is accepted") if review.accepted else _("Lab %(number)d is returned for revision")
    )
    return subject % {"number": lab.number}


def _body(review: Review, lab: Lab) -> str:
    heading = _("Lab %(number)d, “%(title)s”.") % {"number": lab.number, "title": lab.title}
    address = settings.PUBLIC_URL + reverse("work:submission", args=[review.submission_id])
    signature = _("Teacher: %(name)s") % {"name": review.teacher.full_name}
    return "\n\n".join([heading, *feedback(review), address, signature]) + "\n"
