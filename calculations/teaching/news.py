"""Telling students that their variant, task or marks have changed: on their pages, and by mail."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.conf import settings
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext, gettext_lazy

from calculations.formula.words import Words
from calculations.models import HANDED_IN, Assignment, Lab, Notice
from clutchlab.accounts.models import User
from clutchlab.accounts.reach import opens
from clutchlab.jobs.mail import send_later

_ = gettext_lazy
MARKED_AGAIN = _(
    "Your work has been marked again under changed rules, so its checks and its automatic score may "
    "differ from your report. The report and the teacher’s grade stay as they were."
)
_TEXTS: dict[str, Words] = {
    "variant": _("Your variant has changed from %(old)s to %(new)s. Work with the new data."),
    "data": _("The data of your variant have changed. Work with the new ones."),
    "task": _("The task of this lab has changed. Look it over before you go on."),
    "marks": MARKED_AGAIN,
}
_TAKEN_BACK = _("The teacher has taken back your variant %(old)s. Wait for a new one.")


def news_of(work: Assignment) -> list[tuple[datetime, str]]:
    """What the student was told since they last handed the work in, each with its time."""
    notices = list(work.notices.all()) if work.pk else []
    if not notices:
        return []
    last = max((version.submitted_at for version in work.submissions.all()), default=None)
    fresh = [notice for notice in notices if last is None or notice.at > last]
    if work.stage in HANDED_IN:  # the others tell of work that is still to do
        fresh = [notice for notice in fresh if notice.kind == "marks"]
    return [(notice.at, str(_TEXTS[notice.kind]) % notice.details) for notice in fresh]


def note_opened(work: Assignment, reader: User) -> None:
    """One who has read their data may be working on paper, with nothing typed."""
    if work.pk and reader.pk == work.student_id and not work.begun:
        Assignment.objects.filter(pk=work.pk).update(opened=True)


def tell(work: Iterable[Assignment], kind: str, **details: Any) -> None:
    """Call it in the transaction that makes the change. A notice replaces an earlier one of its kind."""
    now = timezone.now()
    notices = [Notice(assignment=each, kind=kind, details=details, at=now) for each in work]
    Notice.objects.filter(assignment__in=[notice.assignment for notice in notices], kind=kind).delete()
    Notice.objects.bulk_create(notices)
    if settings.MAIL_CONFIGURED:
        for notice in notices:
            _write(notice.assignment.student, notice.assignment.lab, _TEXTS[kind], details)


def tell_of_variant(work: Assignment, old: int) -> None:
    """`old` is the number that the student had, with other data than the present."""
    if work.lab.hidden and not work.begun:
        return  # they never saw the old one
    if old == work.variant_number:
        tell([work], "data")
    else:
        tell([work], "variant", old=old, new=work.variant_number)


def tell_of_task(work: Iterable[Assignment]) -> None:
    """Those who have begun, and can still work. Handed-in work keeps its task."""
    tell([each for each in work if each.begun and each.stage not in HANDED_IN], "task")


def tell_of_taking_back(student: User, lab: Lab, old: int) -> None:
    """Their home page says that they have no variant, so this is only the letter."""
    _write(student, lab, _TAKEN_BACK, {"old": old})


def _write(student: User, lab: Lab, text: Words, details: dict[str, Any]) -> None:
    if lab.hidden or not (student.is_active and student.last_login):
        return  # they can't know what it was before
    if not opens(student.email_reach, lab.group_id):
        return  # the mailbox may be another teacher's
    with translation.override(student.language):
        words = {"number": lab.number, "title": lab.title}
        heading = gettext("Lab %(number)d, “%(title)s”.") % words
        body = [heading, str(text) % details, settings.PUBLIC_URL + reverse("work:home")]
        subject = gettext("Lab %(number)d: a change to your work") % words
        send_later(to=student.email, subject=subject, body="\n\n".join(body) + "\n")
