import logging

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from clutchlab.jobs.worker import is_stalled

from . import troubles
from .health import disk_state, storage_state

logger = logging.getLogger(__name__)


@require_safe
def health(request: HttpRequest) -> JsonResponse:
    """503 only if work can't be saved. While it can, a load balancer should keep sending people here."""
    try:
        found = {"database": "ok", "queue": "stalled" if is_stalled() else "ok", **troubles.in_brief()}
    except Error as error:
        logger.error("The database did not answer: %s", error)
        found = {"database": "down", "queue": "unknown"}
    # The rest are named only when something is wrong, so a good answer stays what monitors compare with.
    found |= {
        part: state for part, state in (("disk", disk_state()), ("storage", storage_state())) if state != "ok"
    }
    if found["database"] == "down" or found.get("disk") == "full":
        return JsonResponse({"status": "down", **found}, status=503)
    return JsonResponse({"status": "ok" if set(found.values()) == {"ok"} else "degraded", **found})
