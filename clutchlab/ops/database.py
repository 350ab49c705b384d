"""Sets the database up, or brings it up to this version."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import translation
from django.utils.translation import gettext as _

from . import archive, ownership, partial, schema, unrecorded

UPGRADE_LOCK = 0x636C75746368  # any number that no other user of the database would pick


def require_ready() -> None:
    """Set up a blank database. An outdated one may be in use by the old version, so it is left alone."""
    applied = schema.applied()
    schema.refuse_newer(applied)
    if not applied:
        upgrade(lambda text: None)
        return
    ownership.require_ours()
    if schema.known() - applied:
        raise CommandError(_("The database is from an earlier version. Run “clutchlab upgrade” first."))
    ownership.claim()


def upgrade(say: Callable[[str], None], *, adopting: bool = False) -> None:
    """With `adopting`, the database takes the files even if they are another's."""
    from calculations.variants.services import load_shipped_tables

    with one_at_a_time():
        if not adopting:
            ownership.require_ours()
        partial.clear_folders()
        if back_up_if_outdated(say):
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        if adopting:
            ownership.take_over(is_same_site=False)
        else:
            ownership.claim()
        with translation.override(settings.LANGUAGE_CODE):
            load_shipped_tables()


def back_up_if_outdated(say: Callable[[str], None]) -> bool:
    """Returns whether there is anything to migrate."""
    schema.refuse_newer(schema.applied())
    unrecorded.record_finished_migrations()
    applied = schema.applied()
    outdated = bool(schema.known() - applied)
    if outdated and applied:
        say(_("Backed up before the upgrade: %(path)s") % {"path": _backup_before_upgrade()})
    return outdated


def _backup_before_upgrade() -> Path:
    """An earlier try's backup serves, unless the old version has been used since."""
    target = archive.default_target("before-upgrade")
    for earlier in sorted(target.parent.glob("before-upgrade-*.zip"), reverse=True):
        if archive.is_current(earlier):
            return earlier
    return archive.write_backup(target)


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
