import logging

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from clutchlab.jobs.worker import is_stalled

logger = logging.getLogger(__name__)


@require_safe
def health(request: HttpRequest) -> JsonResponse:
    """A stalled queue is still 200: pages work, so a load balancer should keep sending people here."""
    try:
        stalled = is_stalled()
    except Error as error:
        logger.error("The database did not answer: %s", error)
        return JsonResponse({"status": "down", "database": "down", "queue": "unknown"}, status=503)
    status, queue = ("degraded", "stalled") if stalled else ("ok", "ok")
    return JsonResponse({"status": status, "database": "ok", "queue": queue})
