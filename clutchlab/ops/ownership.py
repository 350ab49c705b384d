"""A data folder and its storage belong to one database: a random identity stands in all three.

Where there is no mark yet, a database shows that the files are its own by naming one of them.
"""

import logging
import secrets
from collections.abc import Collection
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, Storage, storages
from django.core.management import CommandError
from django.db import connection
from django.utils.translation import gettext as _

from clutchlab.jobs.stored import NOTE, StorageError, stored_names

from . import completeness, rows, schema
from .storage import DurableStorage

_logger = logging.getLogger(__name__)
_MARK = f"{NOTE}owner"
_LASTING = ("attachments/", "submissions/")
_SQLITE_PAGE = 4096  # a database of one page has no tables
TABLE = "ops_installation"


class ForeignDataError(CommandError):
    """The database is not the one that the data folder or the bucket belongs to."""


def _installations() -> Any:
    return apps.get_model("ops", "Installation").objects  # this module is imported before Django's setup


def _identity() -> str:
    if schema.is_blank() or TABLE not in connection.introspection.table_names():
        return ""
    return _installations().values_list("identity", flat=True).first() or ""


def _folder() -> Storage:
    return DurableStorage(location=settings.DATA_DIR)


def _mark_in(place: Storage) -> str:
    try:
        with place.open(_MARK) as file:
            return str(file.read(100).decode(errors="replace").strip())
    except FileNotFoundError:
        return ""


def _lasting_files(storage: Storage) -> set[str]:
    return set(chain.from_iterable(stored_names(storage, folder) for folder in _LASTING))


def _named_files() -> set[str]:
    migrations = schema.applied()
    schema.refuse_newer(migrations)
    return set(completeness.named_files(rows.models_at(migrations)))


def unknown_files() -> set[str]:
    """The attachments and reports that no row of this database names."""
    return _lasting_files(storages["default"]) - _named_files()


def require_ours(storage: Storage | None = None) -> None:
    """Raises ForeignDataError. It writes nothing, so a blank database stays fit for `restore`."""
    storage = storage or storages["default"]
    _require_owner_of(_folder(), storage)
    try:
        _require_owner_of(storage, storage)
    except StorageError as error:
        if not _identity():
            raise
        # The site works without its bucket, and a worker asks again before it tidies.
        _logger.warning("The storage could not be asked whose it is: %s", error)


def _require_owner_of(place: Storage, storage: Storage) -> None:
    # The mark is read first, as it is written last: another machine may be setting both up just now.
    mark, identity = _mark_in(place), _identity()
    if mark and identity:
        is_ours = mark == identity
    elif not schema.applied():
        is_ours = not mark and not _was_used(place, storage)
    elif mark:  # the database is from before the mark, as when an old copy is put back
        is_ours = bool(_lasting_files(storage) & _named_files())
    elif place is storage:
        files = _lasting_files(storage)
        is_ours = not files or bool(files & _named_files())
    else:
        is_ours = True
    if not is_ours:
        raise ForeignDataError(_refusal(place))


def _was_used(place: Storage, storage: Storage) -> bool:
    if place is storage:
        return any(stored_names(storage))
    sqlite: Path = settings.DATA_DIR / "clutchlab.sqlite3"
    is_in_use = str(sqlite) == str(connection.settings_dict["NAME"])
    if not is_in_use and sqlite.is_file() and sqlite.stat().st_size > _SQLITE_PAGE:
        return True
    return bool((settings.DATA_DIR / "static" / ".collected").exists())  # left by every `serve`


def _name_of(place: Any) -> str:
    if isinstance(place, FileSystemStorage):
        return str(place.location)
    return f"s3://{place.bucket_name}/{place.location}"


def _database_name() -> str:
    database = connection.settings_dict
    if connection.vendor == "sqlite":
        return str(database["NAME"])
    return f"postgres://{database['HOST']}/{database['NAME']}"


def _refusal(place: Storage) -> str:
    if schema.applied():
        cause = _("%(place)s belongs to another database than %(database)s. No data were changed.")
    else:
        cause = _("%(place)s is in use, but the database %(database)s is blank. No data were changed.")
    lines = [
        cause % {"place": _name_of(place), "database": _database_name()},
        _("If this is the wrong database, correct DATABASE_URL."),
        _("If the database is lost or is being moved, run “clutchlab restore BACKUP” on a blank one."),
        _("For a new site, choose a new CLUTCHLAB_DATA_DIR, and with S3 a new CLUTCHLAB_S3_PREFIX."),
        _("If you do mean to use this database with these files, run “clutchlab adopt”."),
    ]
    return "\n  ".join(lines)


def _identify(*, inherit: bool) -> str:
    """A database that has no identity gets one: that of the files, if they are its own."""
    if identity := _identity():
        return identity
    if inherit:
        identity = _mark_in(_folder()) or _mark_in(storages["default"])
    new = {"identity": identity or secrets.token_hex(16)}
    return str(_installations().get_or_create(pk=1, defaults=new)[0].identity)


def _put_mark(place: Storage, identity: str) -> None:
    place.save(_MARK, ContentFile(f"{identity}\n".encode()))


def claim() -> None:
    """After `require_ours`, with the database up to date: mark what has no mark yet."""
    identity, storage = _identify(inherit=True), storages["default"]
    for place in (_folder(), storage):
        with suppress(StorageError):  # `require_ours` has logged it, and the next start will do
            if _mark_in(place) != identity:
                _require_owner_of(place, storage)  # it may have been out of reach a moment ago
                _put_mark(place, identity)


def take_over(*, is_same_site: bool) -> None:
    """Mark the folder and the storage as this database's, whosever they were."""
    identity = _identify(inherit=is_same_site)
    for place in (_folder(), storages["default"]):
        _put_mark(place, identity)


def make_way_for_backup(identity: str, files: Collection[str], secret_key: str) -> None:
    """Refuse to restore over another site's files. A site that has stored none gives way."""
    storage = storages["default"]
    lasting = _lasting_files(storage)
    if identity:
        is_same_site = identity == _mark_in(storage)
    else:
        is_same_site = bool(secret_key) and secret_key == completeness.secret_key()
    if is_same_site or lasting & set(files):
        return
    if lasting:
        message = _(
            "%(place)s holds the files of another site than this backup’s. "
            "Restore into a new CLUTCHLAB_DATA_DIR, and with S3 under a new CLUTCHLAB_S3_PREFIX."
        )
        raise ForeignDataError(message % {"place": _name_of(storage)})
    for place in (_folder(), storage):
        place.delete(_MARK)
