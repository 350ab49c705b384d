"""Which of a provider's claims can be believed. docs/sign-in.md gives the sources."""

from dataclasses import dataclass
from typing import Any

from .models import Kind, Provider
from .presets import GMAIL
from .refusals import RefusalError, printable

Claims = dict[str, Any]


@dataclass(frozen=True)
class Visitor:
    issuer: str
    subject: str
    label: str  # for showing only
    address: str  # empty unless the provider answers for it


def visitor_from(provider: Provider, claims: Claims) -> Visitor:
    """Refuse an account from outside the institution, at every sign-in and not only the first."""
    subject = claims["sub"]
    if not isinstance(subject, str) or not subject or subject != printable(subject, 255):
        raise RefusalError("claim", "sub")
    if provider.kind == Kind.ENTRA and claims.get("tid") != provider.tenant:
        raise RefusalError("tenant")
    address = _vouched_address(provider, claims)
    if provider.domains and address.rpartition("@")[2] not in provider.domains:
        claimed = str(claims.get("email")).lower().rpartition("@")[2]
        raise RefusalError(
            "unconfirmed" if claimed in provider.domains else "domain", ", ".join(provider.domains)
        )
    label = claims.get("email") or claims.get("preferred_username") or subject
    return Visitor(claims["iss"], subject, printable(label, 254), address)


def _vouched_address(provider: Provider, claims: Claims) -> str:
    email = claims.get("email")
    # Lower-casing turns some other letters into Latin ones, such as the Kelvin sign into k.
    if not (isinstance(email, str) and email.isascii() and email.isprintable() and email.count("@") == 1):
        return ""
    email = email.lower()
    if provider.kind == Kind.ENTRA:
        # Entra's `email` is free text, unless this says that the owner of its domain is verified.
        vouched = _is_true(claims.get("xms_edov"))
    elif provider.kind == Kind.GOOGLE:
        # A private Google account can be opened on a university address, and outlive it. It has no `hd`.
        hosted = email.endswith(f"@{GMAIL}") or claims.get("hd") in provider.domains
        vouched = hosted and _is_true(claims.get("email_verified"))
    else:
        vouched = _is_true(claims.get("email_verified"))
    return email if vouched else ""


def _is_true(claim: object) -> bool:
    return claim is True or claim in ("true", "1")  # some providers send it as text
