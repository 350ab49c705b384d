"""Lists and tidies the stored files, on a disk and in S3 alike."""

import json
import logging
from collections.abc import Collection, Iterator
from datetime import datetime, timedelta

from django.core.files.base import ContentFile
from django.core.files.storage import Storage, default_storage
from django.utils import timezone

_logger = logging.getLogger(__name__)
PARTIAL = ".partial-"
NOTE = ".clutchlab-"  # begins the name of a file that is about the storage itself, and goes into no backup
SET_ASIDE_FOR = timedelta(days=30)
_COPIES = ("drafts/", "zips/", "jobs/")  # made from the rows, on request and for a short time


class StorageError(OSError):
    """The storage did not answer, or refused."""


def stored_names(storage: Storage, folder: str = "") -> Iterator[str]:
    try:
        folders, files = storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files) if not name.startswith((PARTIAL, NOTE)))
    for name in sorted(folders):
        yield from stored_names(storage, f"{folder}{name}/")


def remove_unnamed(folder: str, named: Collection[str]) -> None:
    """Delete the folder's files that no row names. Any but a passing copy is first set aside for weeks."""
    unnamed = set(stored_names(default_storage, folder)) - set(named)
    if folder not in _COPIES:
        _set_aside(folder, unnamed)
        return
    for name in filter(_is_settled, unnamed):
        default_storage.delete(name)


def _is_settled(name: str) -> bool:
    """A new file is stored a moment before its row names it."""
    try:
        return default_storage.get_modified_time(name) < timezone.now() - timedelta(hours=1)
    except FileNotFoundError:
        return False


def _set_aside(folder: str, unnamed: set[str]) -> None:
    """A file stays where it is, on a list, so it is back the moment that its row is.

    The list lies in the storage, since the database may be exchanged for an older or a newer one.
    """
    list_name = f"{NOTE}set-aside-{folder.strip('/').replace('/', '-')}.json"
    before, now = _read_list(list_name), timezone.now()
    listed = {name: since for name, since in before.items() if name in unnamed}
    for name in before.keys() - unnamed:
        _logger.warning("%s is set aside no longer: a row names it again, or it is gone.", name)
    for name in filter(_is_settled, sorted(unnamed - before.keys())):
        listed[name] = now
        _logger.warning("No row names %s. It is set aside until %s.", name, (now + SET_ASIDE_FOR).date())
    for name in [name for name, since in listed.items() if since + SET_ASIDE_FOR < now]:
        default_storage.delete(name)
        _logger.warning("Deleted %s, which no row has named since %s.", name, listed.pop(name).date())
    if listed == before:
        return
    if listed:
        default_storage.save(list_name, ContentFile(json.dumps(listed, default=str, indent=1).encode()))
    else:
        default_storage.delete(list_name)


def _read_list(list_name: str) -> dict[str, datetime]:
    """If the list is lost or damaged, the weeks begin again."""
    try:
        with default_storage.open(list_name) as file:
            return {name: datetime.fromisoformat(since) for name, since in json.load(file).items()}
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        return {}


def is_whole(name: str) -> bool:
    """A bucket may have a file that turns out damaged when it is read."""
    try:
        default_storage.open(name).close()
    except FileNotFoundError:
        return False
    return True
