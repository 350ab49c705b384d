"""The data folder, and the small files that lie in it beside the database."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.management import call_command

from clutchlab import paths
from clutchlab.jobs.stored import PARTIAL as PARTIAL

from .partial import partial_file
from .privacy import make_private


@contextmanager
def whole_file(target: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that gets its name once it is complete."""
    with partial_file(target.parent) as partial:
        with partial.open("r+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)


def prepare_folder() -> None:
    """Make the folder, and keep the secret key that this first run made up."""
    settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    make_private()
    (settings.DATA_DIR / "static").mkdir(exist_ok=True)
    if settings.SECRET_KEY_IS_SET:
        return
    # Of two first runs, the one that creates the file wins.
    with suppress(FileExistsError):
        paths.secret_key_file().touch(mode=0o600, exist_ok=False)
        paths.secret_key_file().write_text(settings.SECRET_KEY, "utf-8")
    if not paths.stored_secret_key():
        with whole_file(paths.secret_key_file()) as file:
            file.write(settings.SECRET_KEY.encode())
    settings.SECRET_KEY = paths.stored_secret_key()


def collect_static() -> None:
    """Give the static files hashed names and compressed twins, if they changed since the last time."""
    digest = hashlib.sha256()
    for source in sorted(path for path in paths.STATIC_DIR.rglob("*") if path.is_file()):
        digest.update(source.relative_to(paths.STATIC_DIR).as_posix().encode() + source.read_bytes())
    stamp = settings.DATA_DIR / "static" / ".collected"
    if not stamp.is_file() or stamp.read_text() != digest.hexdigest():
        call_command("collectstatic", interactive=False, clear=True, verbosity=0)
        stamp.write_text(digest.hexdigest())
