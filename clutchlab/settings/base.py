"""Settings. What an installation may change comes from the environment; see docs/commands.md."""

import secrets
from pathlib import Path

from clutchlab import catalogues, paths

from . import stores
from .environment import Environment

catalogues.refresh_catalogues()

DATA_DIR: Path = paths.data_dir()
_env = Environment(DATA_DIR / "settings.env")

# Commands that keep nothing create no data folder, and so run on a throwaway key. The others store it.
SECRET_KEY = _env.text("CLUTCHLAB_SECRET_KEY") or paths.stored_secret_key() or secrets.token_urlsafe(50)
SECRET_KEY_IS_SET = bool(_env.text("CLUTCHLAB_SECRET_KEY"))
DEBUG = _env.choice("CLUTCHLAB_DEBUG", "0", "1") == "1"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_tasks",
    "django_tasks_db",
    "clutchlab.accounts",
    "clutchlab.jobs",
    "clutchlab.ops",
    "clutchlab.sso",
    "calculations",
    "calculations.editions",
    "reports",
    "reports.lti",
]
WSGI_APPLICATION = "clutchlab.wsgi.application"

# The public address goes into QR codes and mail, and decides whether HTTPS is demanded.
_address = _env.address("CLUTCHLAB_URL", "http://127.0.0.1:8000")
_host = _address.hostname or ""
PUBLIC_URL = _address.geturl()
PUBLIC_URL_IS_SET = bool(_env.text("CLUTCHLAB_URL"))
ALLOWED_HOSTS = [
    f"[{_host}]" if ":" in _host else _host,
    *_env.hosts("CLUTCHLAB_ALLOWED_HOSTS"),
    *("127.0.0.1", "localhost", "[::1]"),
]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
HTTPS = _address.scheme == "https"
# The server itself speaks plain HTTP, so an HTTPS address means a proxy in front.
PROXY_COUNT = _env.number("CLUTCHLAB_PROXIES", 1 if HTTPS else 0)
TRUSTED_PROXIES = _env.networks("CLUTCHLAB_TRUSTED_PROXIES")  # beside this machine
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXY_COUNT else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = HTTPS
SECURE_SSL_HOST = _address.netloc
SECURE_REDIRECT_EXEMPT = [r"^health$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS

DATABASES = {"default": stores.database(_env, DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "files"
STORAGES = {
    "default": stores.file_storage(_env),
    "staticfiles": {"BACKEND": "clutchlab.ops.storage.StaticStorage"},
}
NIGHTLY_BACKUPS = stores.nightly_backups(_env, DATA_DIR)
STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
STATICFILES_DIRS = [paths.STATIC_DIR]
WHITENOISE_USE_FINDERS = True

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": ["default", "mail", "outside"]}}
# What a worker does once a minute.
ROUNDS = [
    "reports.delivery.tidying.tidy",
    "reports.attachments.services.tidy",
    "reports.lti.launches.forget_old",
    "clutchlab.jobs.services.tidy_jobs",
    "clutchlab.jobs.worker.tidy_database",
    "clutchlab.ops.partial.clear_everywhere",
]

EMAIL_HOST = "".join(_env.hosts("CLUTCHLAB_SMTP_HOST")[:1])
MAIL_CONFIGURED = bool(EMAIL_HOST)
_security = _env.choice("CLUTCHLAB_SMTP_SECURITY", "starttls", "ssl", "none")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "ssl"
EMAIL_PORT = _env.number("CLUTCHLAB_SMTP_PORT", {"starttls": 587, "ssl": 465, "none": 25}[_security])
EMAIL_HOST_USER = _env.text("CLUTCHLAB_SMTP_USER")
EMAIL_HOST_PASSWORD = _env.text("CLUTCHLAB_SMTP_PASSWORD")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = _env.text("CLUTCHLAB_MAIL_FROM", f"clutchlab@{_host}")
_no_mail = "django.core.mail.backends.dummy.EmailBackend"
EMAIL_BACKEND = "clutchlab.jobs.mail.Backend" if MAIL_CONFIGURED else _no_mail

LANGUAGE_CODE = "uk"
LANGUAGES = [("uk", "Українська"), ("en", "English")]
LOCALE_PATHS = [catalogues.LOCALE_DIR]
TIME_ZONE = "Europe/Kyiv"

# Standard error only: systemd, Docker and a terminal each keep or show it.
_level = _env.choice("CLUTCHLAB_LOG_LEVEL", "warning", "error", "info", "debug").upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "line": {
            "format": "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s",
            "datefmt": "%Y-%m-%d %H:%M:%S%z",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": _level},
        "django.request": {"level": "ERROR" if _level == "WARNING" else _level},  # a 404 is no event
        **{name: {"level": _level} for name in ("clutchlab", "calculations", "reports", "django_tasks")},
    },
}
