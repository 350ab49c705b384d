"""The nightly backup: one worker writes it, in a thread of its own, and then thins the earlier ones."""

import logging
from collections.abc import Callable, Hashable, Iterable
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError
from django.db.models import Q
from django.utils import timezone

from clutchlab.accounts.models import Institution
from clutchlab.jobs.failures import failure_of
from clutchlab.jobs.models import Trouble
from clutchlab.jobs.worker import repeating

from . import archive, partial, terminal
from .models import Installation

_logger = logging.getLogger(__name__)
_HOUR = 3  # in the institution's time zone
_TRY_EVERY = timedelta(hours=1)
_STALE_AFTER = timedelta(days=2)
_RESERVE = 1 << 30  # bytes that a backup leaves free, for the site's own work
_NEWEST, _WEEKS, _MONTHS = 7, 4, 6


def is_stale(installation: Installation) -> bool:
    return bool(settings.NIGHTLY_BACKUPS) and installation.unsaved_since < timezone.now() - _STALE_AFTER


def _last_night() -> datetime:
    now = timezone.localtime()
    night = now.replace(hour=_HOUR, minute=0, second=0, microsecond=0)
    return night if night <= now else night - timedelta(days=1)


def _take_turn() -> Installation | None:
    """Of all the workers, the one whose update finds the row still due gets it."""
    night, now = _last_night(), timezone.now()
    due = Installation.objects.filter(Q(backup_tried_at=None) | Q(backup_tried_at__lt=now - _TRY_EVERY))
    if not Trouble.objects.filter(pk=Trouble.BACKUP).exists():
        due = due.filter(Q(backed_up_at=None) | Q(backed_up_at__lt=night), created_at__lt=night)
    installation = due.first()  # asked first, as an idle worker must not take the write lock
    if installation and due.update(backup_tried_at=now):
        return installation
    return None


def _keep_turn() -> None:
    Installation.objects.update(backup_tried_at=timezone.now())


def back_up_if_due() -> None:
    if not settings.NIGHTLY_BACKUPS:
        return
    with timezone.override(Institution.current().time_zone), terminal.language():
        if not (installation := _take_turn()):
            return
        try:
            with repeating(_TRY_EVERY / 10, _keep_turn):
                _back_up(settings.NIGHTLY_BACKUPS, installation.identity)
        except Exception as error:
            _logger.error("The nightly backup failed, and will be tried again in an hour: %s", error)
            Trouble.note(Trouble.BACKUP, cause=_cause_of(error), detail=str(error))
        else:
            Trouble.clear(Trouble.BACKUP)


def _cause_of(error: Exception) -> str:
    if failure := failure_of(error):
        return failure
    return "folder" if isinstance(error, FileNotFoundError | NotADirectoryError | PermissionError) else ""


def _back_up(folder: Path, identity: str) -> None:
    # Any other folder must be there: if its disk is not mounted, backups must not fill the one beneath.
    if folder == settings.DATA_DIR / "backups":
        folder.mkdir(mode=0o700, exist_ok=True)
    target = folder / archive.stamped_name("nightly")
    partial.clear_beside(target)
    earlier = _nightly_backups(folder, identity)
    likely_size = earlier[max(earlier)].stat().st_size if earlier else 0
    archive.require_room(folder, likely_size + _RESERVE)
    archive.write_backup(target, reserve=_RESERVE, nightly_of=identity)
    archive.note_backup(target)
    _logger.info("Backed up to %s.", target)
    _thin(_nightly_backups(folder, identity))


def _nightly_backups(folder: Path, identity: str) -> dict[datetime, Path]:
    """Each says inside that this site wrote it under this very name. A renamed one is somebody's to keep."""
    found = {}
    for path in folder.glob("nightly-*.zip"):
        try:
            manifest = archive.manifest_of(path)
        except (CommandError, OSError):
            continue
        if manifest.get("nightly") == {"of": identity, "name": path.name}:
            found[timezone.localtime(datetime.fromisoformat(manifest["made_at"]))] = path
    return found


def _thin(backups: dict[datetime, Path]) -> None:
    """By count and not by age, so a site that was off for months loses none for that."""
    times = sorted(backups)
    kept = set(times[-_NEWEST:])
    kept.update(_first_of_each(times, lambda time: time.isocalendar()[:2])[-_WEEKS:])
    kept.update(_first_of_each(times, lambda time: (time.year, time.month))[-_MONTHS:])
    for time in set(times) - kept:
        backups[time].unlink(missing_ok=True)
        _logger.info("Removed the old backup %s.", backups[time])


def _first_of_each(times: Iterable[datetime], period_of: Callable[[datetime], Hashable]) -> list[datetime]:
    firsts: dict[Hashable, datetime] = {}
    for time in times:
        firsts.setdefault(period_of(time), time)
    return list(firsts.values())
