"""Deletes stored files through the queue, so that they go only if the caller's transaction commits."""

from datetime import timedelta

from django.core.files.storage import default_storage
from django.utils import timezone

from .queue import call, later, logger

_RETRY_AFTER = timedelta(minutes=10)


def delete_later(paths: list[str], *, priority: int = 0) -> None:
    if paths:
        later(f"{__name__}.delete_files", {"paths": paths}, priority=priority)


def delete_files(*, paths: list[str]) -> None:
    """Tried until they are gone: left to the tidying, they would be set aside for weeks."""
    left = []
    for path in paths:
        try:
            default_storage.delete(path)
        except OSError as error:
            logger.warning("%s could not be deleted, and will be tried again: %s", path, error)
            left.append(path)
    if left:
        again = call.using(run_after=timezone.now() + _RETRY_AFTER)
        again.enqueue(f"{__name__}.delete_files", {"paths": left})
