"""How django-axes tells clients apart, and what a locked-out one is told."""

import ipaddress
import logging
import re
from typing import Any

from axes.models import AccessAttempt
from django import forms
from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.signals import user_login_failed
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from .models import User
from .reach import Reach, is_whole

logger = logging.getLogger(__name__)
Address = ipaddress.IPv4Address | ipaddress.IPv6Address


def client_address(request: HttpRequest) -> str | None:
    """The address that our own proxies saw. What the client itself put in the header counts for nothing."""
    forwarded = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    address = _parsed(request.META.get("REMOTE_ADDR", ""))
    for hop, text in zip(range(settings.PROXY_COUNT), reversed(forwarded), strict=False):
        earlier = _parsed(text)
        if earlier is None or not _is_believed(address, hop):
            break
        address = earlier
    if isinstance(address, ipaddress.IPv6Address):
        # One subscriber has a whole /64 to pick addresses from.
        return str(ipaddress.IPv6Address(int(address) >> 64 << 64))
    return str(address) if address else None


def _parsed(text: str) -> Address | None:
    """Some proxies add the port."""
    with_port = re.fullmatch(r"\[(.+)\](?::\d+)?|([\d.]+):\d+", text.strip())
    try:
        address = ipaddress.ip_address(with_port[1] or with_port[2] if with_port else text.strip())
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _is_believed(proxy: Address | None, hop: int) -> bool:
    """With no list of proxies, the nearest must be on this machine, and it vouches for those before it."""
    if proxy is None or proxy.is_loopback:  # a Unix socket has no address
        return True
    if any(proxy in network for network in settings.TRUSTED_PROXIES):
        return True
    if hop and not settings.TRUSTED_PROXIES:
        return True
    logger.warning("X-Forwarded-For from %s is ignored: it is not in CLUTCHLAB_TRUSTED_PROXIES.", proxy)
    return False


def locked_out(request: HttpRequest, response: HttpResponse, credentials: Any = None) -> HttpResponse:
    """The form has already said why, so only the status changes."""
    response.status_code = 429
    return response


def lift_lock(user: User, way: Reach) -> None:
    """A way into some of the groups must not buy more guesses at the password for the others."""
    attempts = AccessAttempt.objects.filter(username=user.username)
    if attempts.exists() and is_whole(way, user):
        attempts.delete()


def count_as_guess(request: HttpRequest, user: User, way: Reach) -> None:
    """A password chosen twice opens the groups of both, so choosing one for some groups tries the rest's."""
    if not is_whole(way, user):
        user_login_failed.send(sender=__name__, credentials={"username": user.username}, request=request)
        request.axes_locked_out = False  # type: ignore[attr-defined]  # this request has succeeded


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
    if user:
        own = AccessAttempt.objects.filter(username=login, ip_address=client_address(request))
        if own.exists() and is_whole(user.proved_reach, user):
            own.delete()
    return user
