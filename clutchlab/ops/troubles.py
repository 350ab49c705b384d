"""What keeps failing in the background, for the health check and the administrator's overview."""

from django.conf import settings

from clutchlab.jobs.models import Trouble
from reports.models import StoredFile

from . import nightly
from .models import Installation


def failing_pdfs() -> int:
    """Of submissions, also while they are being tried again. A draft's may fail by its own numbers."""
    unmade = StoredFile.objects.filter(state__in=[StoredFile.State.FAILED, StoredFile.State.WAITING])
    return unmade.filter(submission__isnull=False, failures__gt=0).count()


def failing_mail() -> Trouble | None:
    if not settings.MAIL_CONFIGURED:
        return None
    return Trouble.objects.filter(pk=Trouble.MAIL).first()


def failing_backup() -> Trouble | None:
    if not settings.NIGHTLY_BACKUPS:
        return None
    return Trouble.objects.filter(pk=Trouble.BACKUP).first()


def stale_backup() -> bool:
    return any(map(nightly.is_stale, Installation.objects.all()))


def in_brief() -> dict[str, str]:
    """For anyone to read, so it has no count, date or cause."""
    found = {}
    if failing_pdfs():
        found["pdfs"] = "failing"
    if failing_mail():
        found["mail"] = "failing"
    if stale_backup():
        found["backup"] = "stale"
    elif failing_backup():
        found["backup"] = "failing"
    return found
