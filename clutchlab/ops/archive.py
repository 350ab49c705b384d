"""A backup: one ZIP of manifest.json, rows/TABLE.jsonl, files/..., and the data folder's small files."""

import json
import logging
import re
import shutil
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _

from clutchlab import __version__

from . import completeness, rows, schema
from .folder import prepare_folder, whole_file
from .storage import stored_names

logger = logging.getLogger(__name__)
FORMAT = 1
# The old settings may name the old database, so they come back under a name that is not read.
SMALL_FILES = {
    "secret-key": "secret-key",
    "demo-logins.json": "demo-logins.json",
    "settings.env": "settings.env.restored",
}


def default_target(label: str = "clutchlab") -> Path:
    folder: Path = settings.DATA_DIR / "backups"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder / stamped_name(label)


def stamped_name(label: str) -> str:
    return f"{label}-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip"


def write_backup(target: Path, warn: Callable[[str], None] = logger.warning) -> Path:
    """Rows first: a file is stored before its row names it, so every named file is there afterwards."""
    with whole_file(target) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        migrations = schema.applied()
        schema.refuse_newer(migrations)
        counts = {}
        with rows.snapshot():
            models = rows.models_at(migrations)
            named = set(completeness.named_files(models))
            for model in models:
                with archive.open(f"rows/{model._meta.db_table}.jsonl", "w", force_zip64=True) as entry:
                    counts[model._meta.db_table] = sum(bool(entry.write(x)) for x in rows.dump(model)) - 1
        for name in stored_names(default_storage):
            copy_file(name, archive)
        for name, content in small_files().items():
            archive.writestr(name, content)
        unseen = completeness.unseen_settings()
        manifest = {
            "format": FORMAT,
            "version": __version__,
            "made_at": timezone.now().isoformat(),
            "migrations": sorted(migrations),
            "rows": counts,
            "unseen_settings": unseen,
        }
        archive.writestr("manifest.json", json.dumps(manifest, indent=1))
    for line in completeness.lacks(unseen, named - files_in(archive)):
        warn(line)
    return target


def small_files() -> dict[str, bytes]:
    demo = settings.DATA_DIR / "demo-logins.json"
    found = {
        "secret-key": completeness.secret_key().encode(),
        "settings.env": completeness.settings_file(),
        "demo-logins.json": demo.read_bytes() if demo.is_file() else b"",
    }
    return {name: content for name, content in found.items() if content}


def files_in(archive: ZipFile) -> set[str]:
    names = (name for name in archive.namelist() if name.startswith("files/") and not name.endswith("/"))
    return {name.removeprefix("files/") for name in names}


def copy_file(name: str, archive: ZipFile) -> None:
    try:
        source = default_storage.open(name)
    except FileNotFoundError:
        return  # replaced just now, or damaged; if a row names it, that is reported
    with source, archive.open(f"files/{name}", "w", force_zip64=True) as entry:
        shutil.copyfileobj(source, entry)


def restore_backup(source: Path, warn: Callable[[str], None] = logger.warning) -> tuple[int, int]:
    """Returns the numbers of rows and of files. After a failure the database is still blank."""
    if not schema.is_blank():
        message = _("The database is not empty. Restore into a new CLUTCHLAB_DATA_DIR, or a new database.")
        raise CommandError(message)
    with opened(source) as (archive, manifest):
        migrations = {(app, name) for app, name in manifest["migrations"]}
        schema.refuse_newer(migrations)
        names = files_in(archive)
        if any(".." in PurePosixPath(name).parts or re.search(r"^/|//|\\", name) for name in names):
            raise BadZipFile
        prepare_folder()
        with rows.new_tables(migrations) as models:
            for model in models:
                with archive.open(f"rows/{model._meta.db_table}.jsonl") as entry:
                    if rows.load(model, entry) != manifest["rows"][model._meta.db_table]:
                        raise BadZipFile
            for name in names:
                with archive.open(f"files/{name}") as entry:
                    default_storage.save(name, File(entry))
            for name in SMALL_FILES.keys() & set(archive.namelist()):
                with whole_file(settings.DATA_DIR / SMALL_FILES[name]) as file:
                    file.write(archive.read(name))
        unseen = set(manifest.get("unseen_settings", []))
        if "secret-key" not in archive.namelist():
            unseen.add("CLUTCHLAB_SECRET_KEY")
        lost = set(completeness.named_files(models)) - names
        for line in [*completeness.lacks(unseen, lost), *completeness.not_in_force()]:
            warn(line)
        return sum(manifest["rows"].values()), len(names)


@contextmanager
def opened(source: Path) -> Iterator[tuple[ZipFile, dict[str, Any]]]:
    if not source.is_file():
        raise CommandError(_("There is no file %(path)s.") % {"path": source})
    try:
        with ZipFile(source) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            if manifest["format"] != FORMAT or archive.testzip():
                raise BadZipFile
            yield archive, manifest
    except (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, ValidationError) as error:
        message = _("%(path)s is not a clutchlab backup, or it is damaged.")
        raise CommandError(message % {"path": source}) from error
