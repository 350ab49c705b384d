"""What a worker does once a minute."""

from django.conf import settings
from django.utils.module_loading import import_string

from clutchlab.jobs.worker import try_each

from . import ownership, terminal


def make_rounds() -> None:
    """They delete files, and the database or the bucket may have been exchanged since the start."""
    with terminal.language():
        ownership.require_ours()
    try_each(*map(import_string, settings.ROUNDS))
