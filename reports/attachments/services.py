"""Attaching and removing. A file is stored before its row, and never in a transaction."""

import hashlib
import io
import secrets
from typing import IO

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calculations.models import Assignment
from clutchlab.jobs.deleting import delete_later
from clutchlab.jobs.stored import is_whole, remove_unnamed
from clutchlab.site.errors import Forbidden
from reports.models import Attachment
from reports.work.storing import changing, require_editable, store

from . import kinds
from .kinds import AttachmentError
from .passwords import require_no_password
from .pictures import redrawn

FOLDER = "attachments/"


def attach(*, assignment: Assignment, name: str, content: bytes | IO[bytes]) -> Attachment:
    """The same file sent twice is attached once, and replaces a copy that is lost. Raises Forbidden.

    Given as an open file, it takes no memory while it waits for its turn to be decoded.
    """
    require_editable(assignment)
    file = io.BytesIO(content) if isinstance(content, bytes) else content
    stem, ending = kinds.split_name(name)
    size = file.seek(0, io.SEEK_END)
    kinds.check_type_and_size(ending, size)
    digest = _digest(file)
    same = _make_room(assignment, digest, size)
    if same and all(map(is_whole, _files_of(same))):
        return same
    kept, ending, preview = _as_kept(file, ending)
    new = Attachment(name=f"{stem}.{ending}", size=len(kept), digest=digest, path=_stored(kept, ending))
    if preview:
        new.preview_path = _stored(preview, "jpg")
    try:
        return _record(assignment, new)
    except Forbidden:
        delete_later(_files_of(new))
        raise


def _digest(file: IO[bytes]) -> str:
    file.seek(0)
    digest = hashlib.sha256()
    while piece := file.read(1 << 16):
        digest.update(piece)
    return digest.hexdigest()


def _as_kept(file: IO[bytes], ending: str) -> tuple[bytes, str, bytes]:
    """Its content, its ending, and a preview if it has one."""
    file.seek(0)
    if ending in kinds.PICTURES:
        picture = redrawn(file)
        return picture.content, picture.ending, picture.preview
    require_no_password(ending, file)
    file.seek(0)
    content = file.read()
    kinds.check(ending, content)
    return content, ending, b""


def _record(assignment: Assignment, new: Attachment) -> Attachment:
    with changing(assignment) as (current, draft):
        if same := _make_room(current, new.digest, new.size):
            delete_later(_files_of(same))
            same.path, same.preview_path = new.path, new.preview_path
            same.save(update_fields=["path", "preview_path"])
            return same
        store(current, draft)
        new.assignment = current
        new.save()
        return new


def _make_room(assignment: Assignment, digest: str, size: int) -> Attachment | None:
    """Returns the same file if it is attached already. Raises AttachmentError at a limit."""
    every = list(assignment.attachments.all())
    attached = [each for each in every if not each.removed]
    if same := next((each for each in attached if each.digest == digest), None):
        return same
    if len(attached) >= kinds.MOST_FILES:
        message = _("The work already has %(most)d files, which is the limit. Remove one first.")
        raise AttachmentError(message % {"most": kinds.MOST_FILES})
    if size + sum(each.size for each in every) > kinds.MOST_MEGABYTES_KEPT << 20:
        message = _("With its earlier versions, the work would have more than %(most)d MB of files.")
        raise AttachmentError(message % {"most": kinds.MOST_MEGABYTES_KEPT})
    return None


def _stored(content: bytes, ending: str) -> str:
    return default_storage.save(f"{FOLDER}{secrets.token_hex(16)}.{ending}", ContentFile(content))


def remove(*, assignment: Assignment, pk: int) -> None:
    """From the draft. A version that was handed in with it keeps it. Raises Forbidden."""
    with changing(assignment) as (current, _draft):
        chosen = current.attachments.filter(pk=pk)
        chosen.update(removed=True)
        unsent = chosen.filter(submissions=None)
        delete_later(_paths(unsent))
        unsent.delete()


def _files_of(attachment: Attachment) -> list[str]:
    return [path for path in (attachment.path, attachment.preview_path) if path]


def _paths(attachments: QuerySet[Attachment]) -> list[str]:
    return [path for pair in attachments.values_list("path", "preview_path") for path in pair if path]


def tidy() -> None:
    remove_unnamed(FOLDER, _paths(Attachment.objects.all()))
