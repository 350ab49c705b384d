"""A form says in its `seen` field what its page showed, so that nobody confirms or overwrites the unseen."""

import json
from hashlib import sha256

from django.http import HttpRequest
from django.utils.translation import gettext as _

from .errors import RefusedError


class StaleError(RefusedError):
    """What the page showed has changed since. A view shows the form again, with all that was typed."""


def digest(*content: object) -> str:
    """Drafts and queued jobs hold these, so the way of making one must not change."""
    return sha256(json.dumps(content, sort_keys=True, default=repr).encode()).hexdigest()[:16]


def seen_by(request: HttpRequest) -> str:
    return request.POST.get("seen", "")


def require_seen(seen: object, now: object, message: str = "") -> None:
    """Call it under the lock that guards the write. `now` is a digest, or the key of the newest row."""
    if str(seen) != str(now):
        raise StaleError(message or _("This was changed after you opened the page. Look at it again."))
