"""Calls to a provider. They are made while a person waits, so they are short and never repeated."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import requests
from django.utils import timezone

from clutchlab.jobs import http

from .models import Provider
from .refusals import RefusalError

SECONDS = 5.0
MOST_BYTES = 1 << 20
REST = timedelta(seconds=30)


def get_json(provider: Provider, address: str, headers: dict[str, str] | None = None) -> dict[str, Any]:
    response = _call(provider, "GET", address, headers or {})
    if response.status_code != 200:
        raise RefusalError("status", f"HTTP {response.status_code}, {address}")
    return _object(response, address)


def post_form(provider: Provider, address: str, body: str, headers: dict[str, str]) -> dict[str, Any]:
    """An OAuth error, which comes with the status 400 or 401, is returned like any other answer."""
    headers = {**headers, "Content-Type": "application/x-www-form-urlencoded"}
    response = _call(provider, "POST", address, headers, body)
    if response.status_code not in (200, 400, 401):
        raise RefusalError("status", f"HTTP {response.status_code}, {address}")
    return _object(response, address)


def _call(
    provider: Provider, method: str, address: str, headers: dict[str, str], body: str | None = None
) -> requests.Response:
    # A class that waited for a silent provider would take every thread, and passwords would stop working.
    if provider.silent_until and provider.silent_until > timezone.now():
        raise RefusalError("silent")
    headers = {**headers, "Accept": "application/json"}
    try:
        with http.session(seconds=SECONDS, most_bytes=MOST_BYTES) as session:
            # A redirect could carry the secret elsewhere, or off HTTPS.
            return session.request(method, address, headers=headers, data=body, allow_redirects=False)
    except requests.Timeout:
        Provider.objects.filter(pk=provider.pk).update(silent_until=timezone.now() + REST)
        raise RefusalError("silent") from None
    except requests.exceptions.SSLError:
        raise RefusalError("certificate", urlsplit(address).netloc) from None
    except (requests.ConnectionError, ValueError):  # the latter for a malformed host name
        raise RefusalError("unreachable", urlsplit(address).netloc) from None
    except requests.RequestException:
        raise RefusalError("unreadable", address) from None


def _object(response: requests.Response, address: str) -> dict[str, Any]:
    try:
        found = response.json()
    except ValueError:
        found = None
    if not isinstance(found, dict):
        raise RefusalError("unreadable", address)
    return found
