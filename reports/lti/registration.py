"""Dynamic registration: a platform opens an admin's invitation, and the two sides exchange their settings."""

import secrets
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import requests
from django.conf import settings
from django.templatetags.static import static
from django.utils import timezone
from django.utils.translation import gettext as _
from pylti1p3.dynamic_registration import DynamicRegistration

from clutchlab.jobs import http

from .addresses import origin, ours, usable
from .claims import identifier, part
from .connector import IN_A_REQUEST, RESULT_SCOPE, ROSTER_SCOPE, SCORE_SCOPE
from .failures import FAILURES, PlatformError, talking
from .keys import current_key
from .launches import digest
from .models import Invitation, Platform
from .platforms import save_platform
from .refusals import Refusal

INVITATION_LASTS = timedelta(days=7)  # Moodle's administrator is often someone else
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
PLATFORM = "https://purl.imsglobal.org/spec/lti-platform-configuration"
ADDRESSES = {"auth_url": "authorization_endpoint", "token_url": "token_endpoint", "keys_url": "jwks_uri"}
CUSTOM_PARAMETERS = {"middle_name": "$Person.name.middle", "course_start": "$CourseSection.timeFrame.begin"}


def invite() -> str:
    """The address to paste. It can't be had again, and it replaces any earlier one."""
    secret, now = secrets.token_urlsafe(32), timezone.now()
    Invitation.objects.filter(expires_at__gt=now).update(expires_at=now)
    Invitation.objects.create(digest=digest(secret), expires_at=now + INVITATION_LASTS)
    return ours("register", secret)


class Exchange(DynamicRegistration):
    def __init__(self, address: str, token: str) -> None:
        self.address, self.token = address, token

    def get_request_session(self) -> requests.Session:
        return http.session(seconds=IN_A_REQUEST, most_bytes=1 << 20)

    def get_openid_configuration_endpoint(self) -> str:
        return self.address

    def get_registration_token(self) -> Any:
        return self.token or None

    def get_openid_configuration(self) -> dict[str, Any]:
        found = super().get_openid_configuration()
        if not (isinstance(found, dict) and PLATFORM in found):
            raise Refusal("configuration")
        # Accounts hang on the issuer, so a platform may claim only its own host.
        issuer = identifier(found.get("issuer"))
        complete = all(origin(found.get(name)) for name in (*ADDRESSES.values(), "registration_endpoint"))
        if not complete or origin(issuer) != origin(self.address):
            raise Refusal("configuration")
        return found

    def lti_registration_data(self) -> dict[str, Any]:
        launch = ours("launch")
        return {
            "application_type": "web",
            "response_types": self.response_types,
            "grant_types": self.grant_types,
            "token_endpoint_auth_method": "private_key_jwt",
            "client_name": "clutchlab",
            "logo_uri": settings.PUBLIC_URL + static("site/logo.svg"),
            "initiate_login_uri": ours("login"),
            "redirect_uris": [launch],
            "jwks_uri": ours("keys"),
            "scope": " ".join([SCORE_SCOPE, RESULT_SCOPE, ROSTER_SCOPE]),
            TOOL: {
                "domain": urlsplit(launch).netloc,
                "target_link_uri": launch,
                "description": _("Labs on automobile clutch design"),
                "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
                "custom_parameters": CUSTOM_PARAMETERS,
                "messages": [{"type": "LtiDeepLinkingRequest", "target_link_uri": launch}],
            },
        }

    def complete_registration(self, configuration: dict[str, Any], answer: dict[str, Any]) -> Platform:
        if not (client_id := identifier(answer.get("client_id"))):
            raise Refusal("configuration")
        deployment = identifier(part(answer, TOOL).get("deployment_id"))
        fields: dict[str, Any] = {field: configuration[name] for field, name in ADDRESSES.items()}
        fields["deployments"] = [deployment] if deployment else []
        fields["audience"] = usable(configuration.get("authorization_server"))
        client = {"issuer": configuration["issuer"], "client_id": client_id}
        platform = Platform.objects.filter(**client).first() or Platform()
        save_platform(platform=platform, fields=fields | client)
        return platform


def register(*, invitation: Invitation, address: str, token: str) -> Platform:
    """Raises Refusal, and then the invitation is not spent."""
    if not origin(address):
        raise Refusal("https" if settings.HTTPS and address.startswith("http:") else "configuration")
    same = Invitation.objects.filter(pk=invitation.pk)
    if not same.filter(used=False, expires_at__gt=timezone.now()).update(used=True):
        raise Refusal("invitation")
    try:
        current_key()  # a platform may ask for it at once
        return _exchange(address, token)
    except Exception:
        same.update(used=False)
        raise


def _exchange(address: str, token: str) -> Any:
    try:
        with talking():
            return Exchange(address, token).register()
    except PlatformError as error:
        refused_by_platform = error.key.isdigit() or error.key == "refused"
        raise Refusal(
            "registration", error.__cause__ if refused_by_platform else FAILURES[error.key]
        ) from error
    except AssertionError:  # the library's way to say that a part of the answer is missing
        raise Refusal("configuration") from None
