"""Where the product's own files and its users' data are."""

import os
import secrets
import time
from pathlib import Path

from platformdirs import user_data_path

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/, static/ and fixtures/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR / "assets" if (PACKAGE_DIR / "assets").is_dir() else PACKAGE_DIR.parent
TEMPLATES_DIR = ASSETS_DIR / "templates"
STATIC_DIR = ASSETS_DIR / "static"
FIXTURES_DIR = ASSETS_DIR / "fixtures"


def data_dir() -> Path:
    chosen = os.environ.get("CLUTCHLAB_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("clutchlab", appauthor=False)


def secret_key_file() -> Path:
    return data_dir() / "secret-key"


def stored_secret_key() -> str:
    return secret_key_file().read_text("ascii").strip() if secret_key_file().is_file() else ""


def prepare_data_dir() -> None:
    """Make the data folder and its secret key. It runs before the settings are read."""
    data_dir().mkdir(mode=0o700, parents=True, exist_ok=True)
    (data_dir() / "static").mkdir(exist_ok=True)
    if stored_secret_key():
        return
    try:
        descriptor = os.open(secret_key_file(), os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    except FileExistsError:
        time.sleep(0.2)  # another process is writing it just now, or died doing so
        if stored_secret_key():
            return
        descriptor = os.open(secret_key_file(), os.O_WRONLY)
    with os.fdopen(descriptor, "w") as file:
        file.write(secrets.token_urlsafe(50))
