"""Settings. What an installation may change comes from the environment; see docs/commands.md."""

from pathlib import Path

import dj_database_url

from clutchlab import catalogues, paths

catalogues.refresh_catalogues()

DATA_DIR: Path = paths.data_dir()
SECRET_KEY = "replace-me"
DEBUG = False
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "crispy_forms",
    "crispy_bootstrap5",
    "clutchlab.accounts",
    "calculations",
    "reports",
]
DATABASES = {"default": dj_database_url.config(default=f"sqlite:///{DATA_DIR / 'clutchlab.sqlite3'}")}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LANGUAGE_CODE = "uk"
LANGUAGES = [("uk", "Українська"), ("en", "English")]
LOCALE_PATHS = [catalogues.LOCALE_DIR]
TIME_ZONE = "Europe/Kyiv"

STATIC_URL = "/static/"
STATICFILES_DIRS = [paths.STATIC_DIR]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "files"
