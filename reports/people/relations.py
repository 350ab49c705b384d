"""Finds a person's rows by the models' own relations, so that a new table is never overlooked."""

from collections.abc import Iterator
from typing import Any

from axes.models import AccessAttempt
from django.db import IntegrityError, transaction
from django.db.models import Model, Q, QuerySet
from django.utils.translation import gettext as _

from clutchlab.accounts.models import User
from clutchlab.site.errors import RefusedError
from reports.lti.launches import person_of
from reports.lti.models import Launch, Member


def relations_to(model: type[Model]) -> list[Any]:
    """Every foreign key that points at the model, those of many-to-many tables included."""
    fields: Any = model._meta.get_fields(include_hidden=True)
    return [
        each.field for each in fields if each.auto_created and not each.concrete and not each.many_to_many
    ]


def rows_by(field: Any, targets: list[int]) -> QuerySet[Any]:
    """By the base manager, which hides no row."""
    return field.model._base_manager.filter(**{f"{field.name}__in": targets})


def repoint(kept: User, gone: User) -> None:
    """All that pointed at `gone` points at `kept`."""
    for field in relations_to(User):
        try:
            with transaction.atomic():
                rows_by(field, [gone.pk]).update(**{field.name: kept})
        except IntegrityError:
            message = _("Both accounts have a record (%(kind)s) of which one person may have only one.")
            raise RefusedError(message % {"kind": field.model._meta.label}) from None


def rows_of(student: User) -> dict[type[Model], list[Any]]:
    """The account, every row that leads to it, and the few that name it with no foreign key."""
    found: dict[type[Model], dict[int, Any]] = {User: {student.pk: student}}
    waiting: list[tuple[type[Model], list[int]]] = [(User, [student.pk])]
    while waiting:
        model, keys = waiting.pop()
        for field in relations_to(model):
            known = found.setdefault(field.model, {})
            if new := {row.pk: row for row in rows_by(field, keys) if row.pk not in known}:
                known |= new
                waiting.append((field.model, list(new)))
    for rows in unlinked_rows(student):
        found[rows.model] = {row.pk: row for row in rows}
    return {model: [rows[pk] for pk in sorted(rows)] for model, rows in found.items() if rows}


def unlinked_rows(student: User) -> Iterator[QuerySet[Any]]:
    members, launches = Q(pk=None), Q(pk=None)
    for identity in student.lti_identities.all():
        members |= Q(course__platform__issuer=identity.issuer, sub=identity.sub, role=identity.role)
        recent = Launch.objects.filter(platform__issuer=identity.issuer)
        launches |= Q(pk__in=[launch.pk for launch in recent if person_of(launch).sub == identity.sub])
    yield Member.objects.filter(members)
    yield Launch.objects.filter(launches)
    yield AccessAttempt.objects.filter(username=student.username)


def file_paths(row: Model) -> Iterator[tuple[str, str]]:
    """The row's files in the default storage, each with its column, whose name ends in "path"."""
    for field in row._meta.concrete_fields:
        if field.name.endswith("path") and (path := getattr(row, field.name)):
            yield field.name, path
