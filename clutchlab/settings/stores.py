"""Where rows and files are kept."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

import dj_database_url

from clutchlab.paths import SettingError

from .environment import Environment, ascii_url

# Readers never wait (WAL), a commit survives a power cut (FULL), and a writer takes its lock
# at the start of its transaction, so writers queue up instead of failing halfway.
SQLITE_OPTIONS = {
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA journal_size_limit=67108864",
}


def database(env: Environment, data_dir: Path) -> dict[str, Any]:
    kept_open = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    sqlite = {"ENGINE": "django.db.backends.sqlite3", "OPTIONS": dict(SQLITE_OPTIONS), **kept_open}
    url = env.text("DATABASE_URL")
    if not url:
        return {**sqlite, "NAME": data_dir / "clutchlab.sqlite3"}
    # The URL may hold a password, so it is not repeated in the message.
    error = SettingError("DATABASE_URL must look like postgres://user:password@host/name or sqlite:////path.")
    if not url.startswith(("postgres://", "postgresql://", "sqlite:///")):
        raise error
    try:
        parsed = dj_database_url.parse(url)
    except ValueError:
        raise error from None
    if not parsed["NAME"]:
        raise error
    if url.startswith("sqlite"):
        return {**sqlite, "NAME": Path(parsed["NAME"]).resolve()}
    require("psycopg", extra="postgres")
    return {**parsed, **kept_open, "OPTIONS": {"connect_timeout": 10, **(parsed.get("OPTIONS") or {})}}


def file_storage(env: Environment) -> dict[str, Any]:
    bucket = env.text("CLUTCHLAB_S3_BUCKET")
    if not bucket:
        return {"BACKEND": "clutchlab.ops.storage.DurableStorage"}
    require("storages", "boto3", extra="s3")
    options = {
        "bucket_name": bucket,
        "location": env.text("CLUTCHLAB_S3_PREFIX", "clutchlab").strip("/"),
        "endpoint_url": ascii_url(env.text("CLUTCHLAB_S3_ENDPOINT")) or None,
        "region_name": env.text("CLUTCHLAB_S3_REGION") or None,
        "access_key": env.text("CLUTCHLAB_S3_ACCESS_KEY"),
        "secret_key": env.text("CLUTCHLAB_S3_SECRET_KEY"),
    }
    # Without keys, boto3 would go looking for some on the machine and on the network.
    if not (options["access_key"] and options["secret_key"]):
        raise SettingError("CLUTCHLAB_S3_BUCKET needs CLUTCHLAB_S3_ACCESS_KEY and CLUTCHLAB_S3_SECRET_KEY.")
    return {"BACKEND": "clutchlab.ops.s3.CheckedS3Storage", "OPTIONS": options}


def nightly_backups(env: Environment, data_dir: Path) -> Path | None:
    text = env.text("CLUTCHLAB_NIGHTLY_BACKUPS", str(data_dir / "backups"))
    if text.lower() == "off":
        return None
    if not Path(text).is_absolute():
        raise SettingError(f"CLUTCHLAB_NIGHTLY_BACKUPS must be a folder's full path, or off, not {text!r}.")
    # Each backup would hold all the earlier ones.
    if Path(text).resolve().is_relative_to((data_dir / "files").resolve()):
        raise SettingError("CLUTCHLAB_NIGHTLY_BACKUPS must not lie in the data folder's files/.")
    return Path(text)


def require(*modules: str, extra: str) -> None:
    if not all(find_spec(module) for module in modules):
        raise SettingError(
            f'These settings need the "{extra}" extra. In the checkout: pip install ".[{extra}]"'
        )
