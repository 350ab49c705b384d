"""Calls to a platform's services, each with a time limit."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from hashlib import sha256
from typing import Any

from django.core.cache import cache
from django.utils import timezone
from pylti1p3.contrib.django.service_connector import DjangoServiceConnector
from pylti1p3.exception import LtiServiceException
from pylti1p3.registration import Registration

from clutchlab.jobs import http

from .failures import PlatformError, failure, talking
from .installations import earlier_proofs, replaced_by
from .keys import current_key
from .models import Platform

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
RESULT_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
IN_A_REQUEST = 5  # seconds, while a person waits


def registration_of(platform: Platform) -> Registration:
    key = current_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.audience)
        .set_tool_private_key(key.private)
        .set_tool_public_key(key.public)
    )


class Connector(DjangoServiceConnector):
    def _scope_key(self, scopes: Any) -> str:
        """The library's own key would share a token between two tools of one platform."""
        client = self._registration
        return sha256(
            repr([client.get_auth_token_url(), client.get_client_id(), scopes]).encode()
        ).hexdigest()

    def forget_token(self, scopes: Sequence[str]) -> None:
        cache.delete(self._get_cache_key(self._scope_key(sorted(scopes))))

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as error:
            raise failure("busy" if error.response.status_code >= 500 else "token") from error


@contextmanager
def connected(platform: Platform, scope: str, seconds: float | None = None) -> Iterator[Connector]:
    """Raises PlatformError."""
    if not platform.active:
        raise failure("off")
    if earlier_proofs(platform):
        read_key_set(platform)
        if replaced_by(platform):
            raise failure("replaced")
    with http.session(seconds=seconds) as session:
        connector = Connector(registration_of(platform), session)
        try:
            with talking():
                yield connector
        except PlatformError as error:
            if error.key in ("token", "401"):
                connector.forget_token([scope])
            raise


def read_key_set(platform: Platform) -> str:
    """Stores the platform's public keys, and returns its answer's Date header. Raises PlatformError."""
    with talking(), http.session(seconds=IN_A_REQUEST, most_bytes=1 << 18) as session:
        answer = session.get(platform.keys_url)
        answer.raise_for_status()
        keys = [key for key in answer.json()["keys"] if isinstance(key, dict) and key.get("kty") == "RSA"]
    if not keys:
        raise failure("unreadable")
    platform.key_set, platform.keys_read_at = {"keys": keys}, timezone.now()
    platform.save(update_fields=["key_set", "keys_read_at"])
    return answer.headers.get("Date", "")
