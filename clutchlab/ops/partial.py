"""Files that are still being written, and the clearing of those whose writer was killed.

A writer holds a lock on its file, and the system frees that lock when the writer dies.
"""

import logging
import os
import socket
import tempfile
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.core.files import locks
from django.core.files.storage import FileSystemStorage, default_storage, storages
from django.utils import timezone

from clutchlab.jobs.stored import PARTIAL

_logger = logging.getLogger(__name__)
# Another machine's lock may not show through a shared folder, so its files are judged by their age too.
_OF_THIS_MACHINE = f"{PARTIAL}{zlib.crc32(socket.gethostname().encode()):08x}-"
_ABANDONED_AFTER = timedelta(hours=1)


@contextmanager
def partial_file(folder: Path) -> Iterator[Path]:
    """A new file that only its owner can read. It is gone after the block, unless it was renamed."""
    descriptor, name = tempfile.mkstemp(dir=folder, prefix=_OF_THIS_MACHINE)
    with ExitStack() as stack:
        stack.callback(Path(name).unlink, missing_ok=True)
        if os.name == "posix":
            stack.callback(os.close, descriptor)
            with suppress(OSError):  # a file system with no locks
                locks.lock(descriptor, locks.LOCK_EX)
        else:
            os.close(descriptor)  # Windows can't rename an open file
        yield Path(name)


def _is_abandoned(path: Path) -> bool:
    status = path.stat()
    is_old = time.time() - status.st_mtime > _ABANDONED_AFTER.total_seconds()
    if os.name != "posix":
        return is_old
    with path.open("r+b") as file:
        try:
            if not locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
                return False
        except OSError:
            return is_old
    # An empty one may have been made this instant, and be about to be locked.
    return is_old or (path.name.startswith(_OF_THIS_MACHINE) and status.st_size > 0)


def _clear(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):  # finished or cleared meanwhile, or another user's
            if _is_abandoned(path):
                path.unlink()
                _logger.warning("Removed %s, which a killed process left unfinished.", path)


def clear_beside(target: Path) -> None:
    """The folder may be shared with other programs, so only names of our own pattern are touched."""
    random = "[a-z0-9_]" * 8
    for machine in ("", "[0-9a-f]" * 8 + "-"):
        _clear(target.parent.glob(f"{PARTIAL}{machine}{random}"))


def clear_folders() -> None:
    for folder in (settings.DATA_DIR, settings.DATA_DIR / "backups"):
        _clear(folder.glob(f"{PARTIAL}*"))
    _clear(Path(settings.MEDIA_ROOT).rglob(f"{PARTIAL}*"))


def clear_everywhere() -> None:
    """A bucket stores a file whole or not at all, but may keep the probe of a killed health check."""
    clear_folders()
    if isinstance(storages["default"], FileSystemStorage):
        return
    probes = (name for name in default_storage.listdir("")[1] if name.startswith(PARTIAL))
    for name in probes:
        with suppress(FileNotFoundError):
            if default_storage.get_modified_time(name) < timezone.now() - _ABANDONED_AFTER:
                default_storage.delete(name)
