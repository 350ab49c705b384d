"""A lab's ZIP: the newest report of everyone who has submitted."""

import shutil
from collections.abc import Iterator
from datetime import timedelta
from typing import IO
from zipfile import ZipFile, ZipInfo

from django.core.files.storage import default_storage
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models import Lab, Mode
from reports.models import StoredFile, Submission
from reports.models.work import newest_submissions

from . import names
from .contents import fingerprint

FRESH = timedelta(minutes=2)


def member_files(lab: Lab) -> QuerySet[StoredFile]:
    handed_in = Q(submission__mode=Mode.DESIGN, worked=True) | Q(
        submission__mode=Mode.CALCULATE, worked=False
    )
    return StoredFile.objects.filter(handed_in, full=False, submission__in=newest_submissions(lab))


def progress(lab: Lab) -> tuple[int, int]:
    return member_files(lab).filter(state=StoredFile.State.READY).count(), newest_submissions(lab).count()


def members(lab: Lab) -> Iterator[tuple[str, Submission, StoredFile | None]]:
    """Each report's name in the archive, its submission, and its file if it has been asked for."""
    files = {file.submission_id: file for file in member_files(lab)}
    submissions = newest_submissions(lab).select_related("assignment__student").order_by("assignment_id")
    taken: set[str] = set()
    for submission in submissions.defer(
        "typed", "inputs", "results", "checks", "particulars", "assignment__data"
    ):
        submission.assignment.lab = lab
        stem = names.distinct(names.submission_stem(submission, worked=False), taken)
        yield f"{stem}.pdf", submission, files.get(submission.pk)


def ready_path(file: StoredFile | None) -> str:
    return file.path if file and file.state == StoredFile.State.READY else ""


def _listing(lab: Lab) -> list[tuple[str, str]]:
    return [(name, ready_path(member)) for name, _submission, member in members(lab)]


def is_current(file: StoredFile, lab: Lab) -> bool:
    listing = _listing(lab)
    return all(path for _name, path in listing) and file.fingerprint == fingerprint(listing)


def is_outdated(file: StoredFile, lab: Lab) -> bool:
    """One just made is never so, or on a busy night it could never be fetched."""
    return timezone.now() - file.changed_at > FRESH and file.fingerprint != fingerprint(_listing(lab))


def write_zip(listing: list[tuple[str, str]], target: IO[bytes]) -> None:
    """`listing` holds names and storage paths; a report with no path is named in a note instead."""
    now = timezone.localtime().timetuple()[:6]

    def entry(name: str) -> ZipInfo:
        info = ZipInfo(name, now)  # stored as it is: a PDF is compressed already
        info.external_attr = 0o644 << 16
        return info

    with ZipFile(target, "w") as archive:
        for name, path in listing:
            if path:
                with default_storage.open(path) as source, archive.open(entry(name), "w") as copy:
                    shutil.copyfileobj(source, copy)
        if missing := [name for name, path in listing if not path]:
            note = _("These reports could not be made. The work is safe; ask for the archive again later.")
            archive.writestr(
                entry(_("Missing reports") + ".txt"), "\r\n".join([note, "", *missing]).encode("utf-8-sig")
            )
