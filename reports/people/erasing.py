"""Anonymising a student: the numbers and the grades stay, and all that could name the person goes."""

import json
import re
from collections.abc import Callable, Iterable
from copy import copy
from typing import Any

from django.conf import settings
from django.db.models import Model
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_tasks_db.models import DBTaskResult

from calculations.teaching.history import record
from calculations.teaching.locks import lock_students
from calculations.teaching.memberships import give_back_unopened
from clutchlab.accounts.models import User
from clutchlab.jobs.deleting import delete_later
from clutchlab.jobs.models import Job
from clutchlab.site.locks import in_turn
from reports.models import StoredFile
from reports.work.reissuing import reissue

from .access import groups_of, require_whole_charge
from .exporting import EXPORT
from .relations import file_paths, rows_of
from .unnaming import GAP, unname_saved_comments

PRIORITY = 20  # the files with the name go before any other work
# Of an event's details. "name" is a group's wherever the event is a student's.
IMPERSONAL = {"number", "version", "grade", "out_of", "count", "until", "was", "name"}


def _numbers_only(typed: dict[str, Any]) -> dict[str, Any]:
    return {
        "choices": typed.get("choices", {}),
        "answers": typed.get("answers", {}),
        "replies": {},
        "conclusions": "",
    }


def _particulars(submission: Any) -> dict[str, Any]:
    replies = [[question, ""] for question, _reply in submission.particulars.get("replies", ())]
    return {**submission.particulars, "conclusions": "", "replies": replies, "own_references": ""}


def _points_only(saved: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [comment | {"text": GAP} for comment in saved]


# What becomes of each table that leads to a student. A test fails on one that is in none of these.
# Free text goes whole, since a name in it may be spelt or declined in any way.
REWRITTEN: dict[str, Callable[[Any], dict[str, Any]]] = {
    "calculations.Event": lambda row: {"details": {k: v for k, v in row.details.items() if k in IMPERSONAL}},
    "reports.Draft": lambda row: {"typed": _numbers_only(row.typed)},
    "reports.Submission": lambda row: {"typed": _numbers_only(row.typed), "particulars": _particulars(row)},
    "reports.Review": lambda row: {"comment": "", "step_comments": {}, "saved": _points_only(row.saved)},
    "reports.Defence": lambda row: {"note": ""},
}
DELETED = {
    *("accounts.SignInCode", "axes.AccessAttempt", "calculations.Membership", "jobs.Job", "sso.Link"),
    *("lti.Identity", "lti.Launch", "lti.Member", "lti.Score", "reports.StoredFile", "reports.OpenWork"),
    *("accounts.ExtraPassword", "reports.Attachment", "reports.Attachment_submissions"),
    "calculations.Notice",
    "calculations.AcademicGroup",
}
KEPT = {"accounts.User", "calculations.Assignment", "reports.Marking"}


@in_turn()
def anonymise(*, student: User, actor: User) -> None:
    student = copy(student)  # the caller's keeps its name
    lock_students(student)
    require_whole_charge(actor, student)
    groups = list(groups_of(student))
    for group in groups:
        give_back_unopened(group, student)
    _drop_passing_copies(student)
    unname_saved_comments(student)
    for model, rows in rows_of(student).items():
        _erase(model, rows)
    _rename(student)
    reissue(student=student, actor=actor, forget=True)
    for group in groups:
        record(group=group, action="anonymised", actor=actor, student=student)


def _erase(model: type[Model], rows: list[Any]) -> None:
    label = model._meta.label
    if model is StoredFile:  # the reissue makes a submission's PDF again, under a new name
        _delete(row for row in rows if not row.submission_id)
        delete_later([row.path for row in rows if row.submission_id and row.path], priority=PRIORITY)
    elif label in DELETED:
        _delete(rows)
    elif label in REWRITTEN:
        for row in rows:
            model._base_manager.filter(pk=row.pk).update(**REWRITTEN[label](row))
    elif label not in KEPT:
        raise LookupError(f"Anonymising has no rule for {label}.")


def _delete(rows: Iterable[Model]) -> None:
    paths = []
    for row in rows:
        paths += [path for _column, path in file_paths(row)]
        row.delete()
    delete_later(paths, priority=PRIORITY)


def drop_exports(student: User) -> None:
    _delete(Job.objects.filter(function=EXPORT, arguments__student=student.pk))


def _drop_passing_copies(student: User) -> None:
    """Archives, results of jobs and letters, which hold a name with no key to it."""
    drop_exports(student)
    _delete(StoredFile.objects.filter(lab__group__in=groups_of(student)))
    signs = [sign for sign in (student.full_name, student.short_name, student.email) if sign]
    # Whole, since another person's name or address may begin or end with this one.
    whole = re.compile(rf"(?<![\w+-])(?<!\w\.)(?:{'|'.join(map(re.escape, signs))})(?![\w-]|\.\w)")

    def names_them(*content: Any) -> bool:
        text = re.sub(r"\\[nrt]", " ", json.dumps(content, ensure_ascii=False))
        return bool(whole.search(text))

    finished = Job.objects.exclude(state=Job.State.WAITING)
    _delete(job for job in finished if names_them(job.title, job.message, job.result, job.arguments))
    letters = DBTaskResult.objects.filter(queue_name="mail")
    letters.filter(pk__in=[letter.pk for letter in letters if names_them(letter.args_kwargs)]).delete()


def _rename(student: User) -> None:
    with translation.override(settings.LANGUAGE_CODE):
        student.last_name = _("Anonymous %(number)d") % {"number": student.pk}
    student.username = f"anonymous_{student.pk}"  # no login that we make has an underscore
    student.first_name = student.patronymic = student.email = ""
    student.group_names = {}
    student.last_login = student.reset_mailed_at = None
    student.is_active, student.anonymised_at = False, timezone.now()
    student.set_unusable_password()
    student.save()
