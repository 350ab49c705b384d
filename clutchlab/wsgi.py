import logging
import os

from django.conf import settings
from django.core.files.storage import storages
from django.core.wsgi import get_wsgi_application
from django.db import OperationalError, connection

from clutchlab.ops import ownership, terminal
from clutchlab.ops.folder import prepare_folder


def _require_own_files() -> None:
    """It leaves no connection open, to the database or to a bucket, as the server may fork next."""
    try:
        with terminal.language():
            ownership.require_ours(storages.create_storage(settings.STORAGES["default"]))
    except OperationalError as error:  # the site starts, and /health says that the database is down
        logging.getLogger(__name__).warning("The database did not answer: %s", error)
    finally:
        connection.close()


os.environ.setdefault("DJANGO_SETTINGS_MODULE", "clutchlab.settings")
prepare_folder()
application = get_wsgi_application()
_require_own_files()
