"""Our addresses as a platform needs them, and which of a platform's we accept."""

import re
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse

from .models import URL_LENGTH

# An origin goes into the content security policy, so it may hold nothing that means something there.
_ORIGIN = re.compile(r"(https?://[a-z0-9._-]+(?::[0-9]{1,5})?)(?:[/?][!-~]*)?", re.I | re.A)


def ours(route: str, *arguments: str) -> str:
    return settings.PUBLIC_URL + reverse(f"lti:{route}", args=arguments)


def origin(address: object) -> str:
    """Empty for anything but an HTTP address. A site on HTTPS talks only to HTTPS."""
    found = _ORIGIN.fullmatch(address) if isinstance(address, str) and len(address) <= URL_LENGTH else None
    if not found or (settings.HTTPS and urlsplit(found[1]).scheme != "https"):
        return ""
    return found[1].lower()


def usable(address: object) -> str:
    return str(address) if origin(address) else ""
