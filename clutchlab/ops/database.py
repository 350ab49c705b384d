"""Sets the database up, or brings it up to this version."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import translation
from django.utils.translation import gettext as _

from . import archive, schema

UPGRADE_LOCK = 0x636C75746368  # any number that no other user of the database would pick


def require_ready() -> None:
    """Set up a blank database. An outdated one may be in use by the old version, so it is left alone."""
    applied = schema.applied()
    schema.refuse_newer(applied)
    if not applied:
        upgrade(lambda text: None)
    elif schema.known() - applied:
        raise CommandError(_("The database is from an earlier version. Run “clutchlab upgrade” first."))


def upgrade(say: Callable[[str], None]) -> None:
    from calculations.variants.services import load_shipped_tables

    with one_at_a_time():
        if back_up_if_outdated(say):
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        with translation.override(settings.LANGUAGE_CODE):
            load_shipped_tables()


def back_up_if_outdated(say: Callable[[str], None]) -> bool:
    """Returns whether there is anything to migrate."""
    applied = schema.applied()
    schema.refuse_newer(applied)
    outdated = bool(schema.known() - applied)
    if outdated and applied:
        target = archive.write_backup(archive.default_target("before-upgrade"))
        say(_("Backed up before the upgrade: %(path)s") % {"path": target})
    return outdated


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Several machines may start at once on one PostgreSQL."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [UPGRADE_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [UPGRADE_LOCK])
