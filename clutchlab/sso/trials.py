"""An administrator's trial sign-in: what the provider said, and what would follow. It links nobody."""

from typing import Any

from django.http import HttpRequest

from .matching import account_of
from .models import Kind, Provider
from .refusals import RefusalError, printable
from .trust import Claims, visitor_from

KEY = "sso_trial"
DECIDING: dict[str, tuple[str, ...]] = {
    Kind.GOOGLE: ("sub", "email", "email_verified", "hd"),
    Kind.ENTRA: ("sub", "email", "xms_edov", "tid"),
    Kind.OTHER: ("sub", "email", "email_verified"),
}


def keep(request: HttpRequest, provider: Provider, claims: Claims) -> None:
    kept = {name: claims[name] for name in ("iss", *DECIDING[provider.kind]) if name in claims}
    request.session[f"{KEY}_{provider.pk}"] = kept


def outcome(request: HttpRequest, provider: Provider) -> dict[str, Any] | None:
    claims = request.session.pop(f"{KEY}_{provider.pk}", None)
    if not claims:
        return None
    found: dict[str, Any] = {
        "claims": [(name, printable(claims.get(name, "—"), 255)) for name in DECIDING[provider.kind]],
        "lacks_edov": provider.kind == Kind.ENTRA and "xms_edov" not in claims,
    }
    try:
        visitor = visitor_from(provider, claims)
        found["vouched"] = bool(visitor.address)
        found["person"] = account_of(provider, visitor)
    except RefusalError as refusal:
        found["refusal"] = refusal.text
    return found
