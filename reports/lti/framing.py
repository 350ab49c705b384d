"""The few pages that a platform may show in its frame. They have no session, and no form of ours."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string

from .addresses import origin
from .models import Platform
from .refusals import REFUSALS, Refusal


def origins_of(platforms: Iterable[Platform]) -> list[str]:
    found = {origin(address) for platform in platforms for address in (platform.issuer, platform.auth_url)}
    return sorted(found - {""})


def framed(
    name: str, context: dict[str, Any], within: list[str], *, posts_to: str = "", status: int = 200
) -> HttpResponse:
    # Rendered without the request: a new CSRF cookie would replace the one that a cross-site POST left out.
    response: Any = HttpResponse(render_to_string(f"lti/framed/{name}.html", context), status=status)
    loosened = {"frame-ancestors": within, "form-action": [posts_to] if posts_to else []}
    response._csp_replace = {directive: sources for directive, sources in loosened.items() if sources}
    response.xframe_options_exempt = bool(within)
    return response


def refused(refusal: Refusal, within: list[str] | None = None) -> HttpResponse:
    context = {"text": REFUSALS[refusal.key], "detail": refusal.detail}
    return framed("refused", context, within or origins_of(Platform.objects.all()), status=403)
