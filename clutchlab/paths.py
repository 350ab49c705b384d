"""Where the product's own files and its users' data are."""

import os
from pathlib import Path

from platformdirs import user_data_path

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/, static/ and fixtures/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR / "assets" if (PACKAGE_DIR / "assets").is_dir() else PACKAGE_DIR.parent
TEMPLATES_DIR = ASSETS_DIR / "templates"
STATIC_DIR = ASSETS_DIR / "static"
FIXTURES_DIR = ASSETS_DIR / "fixtures"


class SettingError(Exception):
    """Not ImproperlyConfigured, which Django's command line hides behind "Unknown command"."""


def data_dir() -> Path:
    chosen = os.environ.get("CLUTCHLAB_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("clutchlab", appauthor=False)


def secret_key_file() -> Path:
    return data_dir() / "secret-key"


def stored_secret_key() -> str:
    return secret_key_file().read_text("utf-8").strip() if secret_key_file().is_file() else ""
