"""Storage for users' files and for the product's static ones."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from django.core.files.storage import FileSystemStorage, Storage
from whitenoise.storage import CompressedManifestStaticFilesStorage


def stored_names(storage: Storage, folder: str = "") -> Iterator[str]:
    try:
        folders, files = storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files))
    for name in sorted(folders):
        yield from stored_names(storage, f"{folder}{name}/")


class DurableStorage(FileSystemStorage):
    """A saved file is on the disk before any row names it, and a failed write leaves nothing."""

    def _save(self, name: str, content: IO[Any]) -> str:
        try:
            saved: str = super()._save(name, content)  # type: ignore[misc]
            with Path(self.path(saved)).open("rb+") as file:
                os.fsync(file.fileno())
        except OSError:
            if self.exists(name):
                self.delete(name)
            raise
        return saved


class StaticStorage(CompressedManifestStaticFilesStorage):
    """Hashed, compressed names once `serve` has collected the files, and plain names until then."""

    # Only url() in styles is rewritten: the libraries ship without the source maps that they name.
    patterns = (("*.css", (r"""(?P<matched>url\(['"]{0,1}\s*(?P<url>.*?)["']{0,1}\))""",)),)

    def stored_name(self, name: str) -> str:
        return str(self.hashed_files.get(self.hash_key(name), name))
