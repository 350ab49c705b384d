"""How django-axes tells clients apart, and what a locked-out one is told."""

import ipaddress
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import authenticate
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from .models import User


def client_address(request: HttpRequest) -> str | None:
    """The address that our own proxies saw. What the client itself put in the header counts for nothing."""
    hops = [*request.META.get("HTTP_X_FORWARDED_FOR", "").split(","), request.META.get("REMOTE_ADDR", "")]
    for text in (hops[max(len(hops) - 1 - settings.PROXY_COUNT, 0)], hops[-1]):
        try:
            address = ipaddress.ip_address(text.strip())
        except ValueError:
            continue
        if isinstance(address, ipaddress.IPv6Address):
            # One subscriber has a whole /64 to pick addresses from.
            return str(address.ipv4_mapped or ipaddress.IPv6Address(int(address) >> 64 << 64))
        return str(address)
    return None


def locked_out(request: HttpRequest, response: HttpResponse, credentials: Any = None) -> HttpResponse:
    """The form has already said why, so only the status changes."""
    response.status_code = 429
    return response


def prove(request: HttpRequest, login: str, **secret: str) -> User | None:
    """Check a password or a code. A failure is counted, and too many raise ValidationError."""
    user = authenticate(request, username=login, **secret)
    if getattr(request, "axes_locked_out", False):
        message = _(
            "Too many failed attempts for this login. Try again in %(minutes)d minutes, "
            "or ask for a new sign-in code."
        )
        minutes = settings.AXES_COOLOFF_TIME.total_seconds() // 60
        raise forms.ValidationError(message, code="locked", params={"minutes": minutes})
    return user
