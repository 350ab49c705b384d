"""All that we hold on a student, as one ZIP."""

import json
import shutil
from pathlib import PurePosixPath
from tempfile import TemporaryFile
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from calculations.teaching.history import record
from clutchlab.accounts.models import ExtraPassword, SignInCode, User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import JobError
from reports.delivery.names import safe, submission_stem
from reports.lti.models import Launch
from reports.models import Attachment, StoredFile

from .access import groups_in_reach, groups_of, require_whole_charge, students_in_reach
from .relations import file_paths, rows_of

EXPORT = "reports.people.exporting.export"
# Ways into the account, which say nothing about the person.
SECRETS: dict[type[Model], set[str]] = {
    User: {"password"},
    ExtraPassword: {"password"},
    SignInCode: {"digest"},
    Launch: {"nonce", "handoff"},
}
_REACHES = {"reach", "password_reach", "email_reach"}


def export(job: Job, *, student: int) -> None:
    person = students_in_reach(job.owner).filter(pk=student).first()
    if person is None:
        raise JobError(_("There is no such student any more."))
    require_whole_charge(job.owner, person)
    groups = groups_of(person).filter(pk__in=groups_in_reach(job.owner))
    rows = _within(rows_of(person), set(groups_of(person)) - set(groups))
    files = [(row, *file) for found in rows.values() for row in found for file in file_paths(row)]
    with TemporaryFile() as target:
        with ZipFile(target, "w", ZIP_DEFLATED) as archive:
            stored = {path: _add_file(archive, row, column, path) for row, column, path in job.each(files)}
            data = {**_tables(rows), **_context(person, groups), "files": stored}
            archive.writestr(
                "data.json", json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1)
            )
            archive.writestr("README.txt", _read_me(person))
        target.seek(0)
        job.attach(f"{person.username}.zip", target)
    for group in groups:
        record(group=group, action="exported", actor=job.owner, student=person)
    job.finish(_("The archive holds the right answers too, so think of when to hand it over."))


def _within(rows: dict[type[Model], list[Any]], strangers: set[Group]) -> dict[type[Model], list[Any]]:
    """Without what tells of these groups, which the teacher who asks doesn't teach."""
    if not strangers:
        return rows
    rows.pop(Launch, None)  # it names its course only in its claims
    keys = {str(group.pk) for group in strangers}
    for account in rows[User]:
        account.group_names = {key: name for key, name in account.group_names.items() if key not in keys}
    return {model: [row for row in found if _group_of(row) not in strangers] for model, found in rows.items()}


def _group_of(row: Model) -> Model | None:
    if isinstance(row, Group):
        return row
    for name in ("group", "lab", "assignment", "course"):
        if isinstance(parent := getattr(row, name, None), Model):
            return _group_of(parent)
    return None


def _tables(rows: dict[type[Model], list[Any]]) -> dict[str, Any]:
    tables = {}
    for model, found in rows.items():
        hidden = SECRETS.get(model, set()) | _REACHES
        columns = [field.attname for field in model._meta.concrete_fields if field.name not in hidden]
        tables[model._meta.label] = [{column: getattr(row, column) for column in columns} for row in found]
    return tables


def _context(student: User, groups: QuerySet[Group]) -> dict[str, Any]:
    """What the rows' keys stand for."""
    labs = Lab.objects.filter(assignments__student=student, group__in=groups)
    return {
        "groups": list(groups.values("id", "name")),
        "labs": list(labs.values("id", "group_id", "number", "title", "deadline", "max_grade")),
    }


def _add_file(archive: ZipFile, row: Model, column: str, path: str) -> str | None:
    """Its name in the archive. None for one that the storage has lost."""
    name = PurePosixPath(path).name
    if isinstance(row, Attachment) and column == "path":
        name = safe(PurePosixPath(row.name).stem, 150) + PurePosixPath(path).suffix
    elif isinstance(row, StoredFile) and row.submission:
        name = f"{submission_stem(row.submission, row.worked, row.full)}.pdf"
    name = f"files/{row._meta.model_name}-{row.pk}/{name}"
    try:
        with default_storage.open(path) as source, archive.open(name, "w") as copy:
            shutil.copyfileobj(source, copy)
    except FileNotFoundError:
        return None
    return name


def _read_me(student: User) -> str:
    when = f"{timezone.localtime():%d.%m.%Y %H:%M}"
    lines = [
        _("All that clutchlab holds on %(student)s, as of %(when)s.") % {"student": student, "when": when},
        _(
            "data.json has every record, by table: the account, drafts, submissions, marks, grades and "
            "history."
        ),
        _("The folder files has the reports and the attachments. A password is never exported."),
    ]
    return "\r\n".join(lines) + "\r\n"
