"""Checks a launch's token: that the platform signed it, for us, just now, in answer to our own request."""

import time
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.http import HttpRequest
from django.utils import timezone
from jwcrypto.common import JWException
from jwt import PyJWTError
from pylti1p3.contrib.django import DjangoMessageLaunch
from pylti1p3.exception import LtiException
from pylti1p3.registration import Registration

from .claims import LTI, identifier, read_launch
from .connector import read_key_set
from .failures import FAILURES, PlatformError
from .models import Platform
from .refusals import Refusal

LEEWAY = 30  # seconds
KEYS_LAST = timedelta(hours=1)


class Token(DjangoMessageLaunch):
    """The library's checks, one at a time, so that a refusal can name its cause."""

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, tool_config=None)
        self.set_auto_validation(False)
        # The library allows the clocks no leeway, so the times are checked apart.
        self.set_jwt_verify_options(
            {"verify_aud": False, "verify_exp": False, "verify_iat": False, "verify_nbf": False}
        )

    def parts(self) -> tuple[dict[str, Any], dict[str, Any]]:
        try:
            self.validate_jwt_format()
        except LtiException:
            raise Refusal("message") from None
        header, body = self._jwt["header"], self._jwt["body"]
        if not (isinstance(header, dict) and isinstance(body, dict)):
            raise Refusal("message")
        return dict(header), dict(body)

    def require_signature(self, key_set: Any) -> None:
        self._registration = Registration().set_key_set(key_set)
        try:
            self.validate_jwt_signature()
        except (LtiException, JWException, PyJWTError):
            raise Refusal("signature") from None

    def require_known_message(self) -> None:
        try:
            self.validate_message()
        except (LtiException, AttributeError):
            raise Refusal("message") from None
        if not (self.is_resource_launch() or self.is_deep_link_launch()):
            raise Refusal("message")


def verify(request: HttpRequest, platform: Platform, nonce: str) -> dict[str, Any]:
    """The launch's claims. Raises Refusal."""
    token = Token(request)
    header, body = token.parts()
    if body.get("iss") != platform.issuer:
        raise Refusal("issuer")
    if header.get("alg") != "RS256":
        raise Refusal("signature")
    token.require_signature(_key_set(platform, header.get("kid")))
    if not _is_for(body, platform.client_id):
        raise Refusal("audience")
    if not _is_timely(body):
        raise Refusal("time")
    if body.get("nonce") != nonce:
        raise Refusal("state")
    if (deployment := identifier(body.get(LTI + "deployment_id"))) not in platform.deployments:
        raise Refusal("deployment", deployment)
    token.require_known_message()
    claims = read_launch(body)
    if not (claims["person"]["sub"] and claims["context"] and (claims["link"] or claims["return_url"])):
        raise Refusal("message")
    return claims


def _key_set(platform: Platform, key_id: object) -> Any:
    """Read again for a key that is new to us, and every hour, so that a withdrawn one stops working."""
    fresh = platform.keys_read_at and timezone.now() - platform.keys_read_at < KEYS_LAST
    if not (fresh and any(key.get("kid") == key_id for key in platform.key_set["keys"])):
        try:
            read_key_set(platform)
        except PlatformError as error:
            raise Refusal("keys", FAILURES[error.key]) from error
    return platform.key_set


def _is_for(body: Mapping[str, Any], client_id: str) -> bool:
    audience = body["aud"] if isinstance(body.get("aud"), list) else [body.get("aud")]
    party = body.get("azp", client_id if len(audience) == 1 else None)
    return client_id in audience and party == client_id


def _is_timely(body: Mapping[str, Any]) -> bool:
    issued, expires, now = body.get("iat"), body.get("exp"), time.time()
    starts = body.get("nbf", issued)
    if not (
        isinstance(issued, int | float)
        and isinstance(expires, int | float)
        and isinstance(starts, int | float)
    ):
        return False
    return max(issued, starts) - LEEWAY <= now <= expires + LEEWAY
