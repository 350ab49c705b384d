"""Whether the disk takes a write, and the storage a file."""

import logging
import secrets
import shutil
import tempfile
import threading
import time
from pathlib import Path

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage, storages
from django.db import connection

from clutchlab.jobs import failures
from clutchlab.jobs.stored import PARTIAL

logger = logging.getLogger(__name__)
FULL, LOW = 5 << 20, 200 << 20  # free bytes
PATIENCE = 3.0  # seconds to wait for the storage
REMEMBERED = 5.0  # seconds for which a bucket's good answer stands, as anyone may ask


def disk_state() -> str:
    """That of the worst of the folders that are written to."""
    if failures.postgres_was_full_at and time.monotonic() - failures.postgres_was_full_at < 60:
        return "full"
    folders = {settings.DATA_DIR, Path(settings.MEDIA_ROOT)}
    if connection.vendor == "sqlite":
        folders.add(Path(connection.settings_dict["NAME"]).parent)
    free = min((room_in(folder) for folder in folders if folder.is_dir()), default=0)
    return "full" if free < FULL else "low" if free < LOW else "ok"


def room_in(folder: Path) -> int:
    """A quota or a read-only mount shows only when a write is tried."""
    try:
        with tempfile.TemporaryFile(dir=folder, prefix=PARTIAL) as file:
            file.write(bytes(16 << 10))
    except OSError as error:
        logger.error("Nothing can be written to %s: %s", folder, error)
        return 0
    return shutil.disk_usage(folder).free


class StorageProbe(threading.Thread):
    """Stores a file, reads it and deletes it, in a thread so that a silent storage can't hold the answer."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.begun_at, self.passed = time.monotonic(), False
        self.storage: object = None

    def run(self) -> None:
        name, content = f"{PARTIAL}health-{secrets.token_hex(8)}", secrets.token_bytes(32)
        self.storage = storages["default"]
        try:
            default_storage.save(name, ContentFile(content))
            with default_storage.open(name) as file:
                same = file.read() == content
            default_storage.delete(name)
            self.passed = same
        except OSError as error:
            logger.error("The storage failed its check: %s", error)

    def stands(self) -> bool:
        remote = self.storage is storages["default"] and not isinstance(self.storage, FileSystemStorage)
        return self.is_alive() or (remote and self.passed and time.monotonic() - self.begun_at < REMEMBERED)


_probe = StorageProbe()
_starting = threading.Lock()


def storage_state() -> str:
    global _probe
    with _starting:
        if not _probe.stands():
            _probe = StorageProbe()
            _probe.start()
        probe = _probe
    probe.join(max(0, probe.begun_at + PATIENCE - time.monotonic()))
    return "ok" if probe.passed else "unreachable"
