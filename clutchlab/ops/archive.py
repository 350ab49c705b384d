"""A backup: one ZIP of manifest.json, rows/TABLE.jsonl, files/..., and the data folder's small files."""

import errno
import json
import logging
import re
import shutil
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import Error
from django.utils import timezone
from django.utils.translation import gettext as _

from clutchlab import __version__

from . import completeness, ownership, partial, rows, schema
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
_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, ValidationError)


def default_target(label: str = "clutchlab") -> Path:
    folder: Path = settings.DATA_DIR / "backups"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder / stamped_name(label)


def stamped_name(label: str) -> str:
    return f"{label}-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip"


def write_backup(
    target: Path, warn: Callable[[str], None] = logger.warning, *, reserve: int = 0, nightly_of: str = ""
) -> Path:
    """It gets its name once it has been read back. It gives up rather than leave under `reserve` bytes free.

    `nightly_of` is the identity of the installation that may delete it when it is old.
    """
    partial.clear_beside(target)
    with whole_file(target) as file:
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            manifest, named = _fill(archive, lambda: require_room(target.parent, reserve))
            if nightly_of:
                manifest["nightly"] = {"of": nightly_of, "name": target.name}
            archive.writestr("manifest.json", json.dumps(manifest, indent=1))
        file.flush()
        if not _is_sound(file):
            raise CommandError(_("The backup was damaged when read back, and is not kept. Check the disk."))
    for line in completeness.lacks(manifest["unseen_settings"], named - files_in(archive)):
        warn(line)
    return target


def _fill(archive: ZipFile, check_room: Callable[[], None]) -> tuple[dict[str, Any], set[str]]:
    """Rows first: a file is stored before its row names it, so every named file is there afterwards."""
    made_at, migrations = timezone.now(), schema.applied()
    schema.refuse_newer(migrations)
    counts = {}
    with rows.snapshot():
        models = rows.models_at(migrations)
        named = set(completeness.named_files(models))
        for model in models:
            with archive.open(f"rows/{model._meta.db_table}.jsonl", "w", force_zip64=True) as entry:
                counts[model._meta.db_table] = sum(bool(entry.write(x)) for x in rows.dump(model)) - 1
            check_room()
    for name in stored_names(default_storage):
        copy_file(name, archive)
        check_room()
    for name, content in small_files().items():
        archive.writestr(name, content)
    manifest = {
        "format": FORMAT,
        "version": __version__,
        "made_at": made_at.isoformat(),
        "migrations": sorted(migrations),
        "rows": counts,
        "unseen_settings": completeness.unseen_settings(),
    }
    return manifest, named


def require_room(folder: Path, size: int) -> None:
    free = shutil.disk_usage(folder).free
    if free < size:
        raise OSError(errno.ENOSPC, f"{free >> 20} MB are free in {folder}, and {size >> 20} MB are needed")


def _is_sound(source: Path | IO[bytes]) -> bool:
    """Every entry has its checksum, and every table has as many rows as the manifest says."""
    try:
        with ZipFile(source) as archive:
            for table, count in json.loads(archive.read("manifest.json"))["rows"].items():
                with archive.open(f"rows/{table}.jsonl") as entry:
                    if sum(1 for _line in entry) != count + 1:
                        return False
            return archive.testzip() is None
    except _DAMAGE:
        return False


def is_current(source: Path) -> bool:
    """Whether it is a sound backup of the very rows that the database holds."""
    migrations = schema.applied()
    with suppress(*_DAMAGE), ZipFile(source) as archive, rows.snapshot():
        if _migrations_in(json.loads(archive.read("manifest.json"))) != migrations:
            return False
        for model in rows.models_at(migrations):
            with archive.open(f"rows/{model._meta.db_table}.jsonl") as entry:
                if any(kept != held for kept, held in zip(entry, rows.dump(model), strict=True)):
                    return False
        return _is_sound(source)
    return False


def _migrations_in(manifest: dict[str, Any]) -> schema.Migrations:
    return {(app, name) for app, name in manifest["migrations"]}


def manifest_of(source: Path) -> dict[str, Any]:
    with opened(source, checked=False) as (_archive, manifest):
        return manifest


def note_backup(source: Path) -> None:
    """Tell the site when it was last backed up."""
    made_at = datetime.fromisoformat(manifest_of(source)["made_at"])
    with suppress(Error):  # the database is an earlier version's, or its disk is full; the backup stands
        apps.get_model("ops", "Installation").objects.update(backed_up_at=made_at)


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
        migrations = _migrations_in(manifest)
        schema.refuse_newer(migrations)
        names = files_in(archive)
        if any(".." in PurePosixPath(name).parts or re.search(r"^/|//|\\", name) for name in names):
            raise BadZipFile
        key = archive.read("secret-key").decode() if "secret-key" in archive.namelist() else ""
        ownership.make_way_for_backup(_identity_in(archive), names, key.strip())
        prepare_folder()
        partial.clear_folders()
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
        if not key:
            unseen.add("CLUTCHLAB_SECRET_KEY")
        lost = set(completeness.named_files(models)) - names
        for line in [*completeness.lacks(unseen, lost), *completeness.not_in_force()]:
            warn(line)
        return sum(manifest["rows"].values()), len(names)


def _identity_in(archive: ZipFile) -> str:
    """Backups of 0.1 and 0.2 have none."""
    name = f"rows/{ownership.TABLE}.jsonl"
    if name not in archive.namelist():
        return ""
    columns, *found = map(json.loads, archive.read(name).splitlines())
    return str(found[0][columns.index("identity")]) if found else ""


@contextmanager
def opened(source: Path, *, checked: bool = True) -> Iterator[tuple[ZipFile, dict[str, Any]]]:
    if not source.is_file():
        raise CommandError(_("There is no file %(path)s.") % {"path": source})
    try:
        with ZipFile(source) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            if manifest["format"] != FORMAT or (checked and archive.testzip()):
                raise BadZipFile
            yield archive, manifest
    except _DAMAGE as error:
        message = _("%(path)s is not a clutchlab backup, or it is damaged.")
        raise CommandError(message % {"path": source}) from error
