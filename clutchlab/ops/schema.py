"""Which migrations the database has, against those that this version has."""

from pathlib import Path

from django.core.management import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils.translation import gettext as _

Migrations = set[tuple[str, str]]


def is_blank() -> bool:
    """It looks without connecting where it can, as connecting would create an SQLite file."""
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        return True
    return not connection.introspection.table_names()


def applied() -> Migrations:
    return set() if is_blank() else set(MigrationRecorder(connection).applied_migrations())


def known() -> Migrations:
    return set(MigrationLoader(None).graph.nodes)


def refuse_newer(migrations: Migrations) -> None:
    if unknown := migrations - known():
        message = _("The data comes from a newer clutchlab (it has %(migration)s). Install that version.")
        raise CommandError(message % {"migration": ".".join(min(unknown))})
