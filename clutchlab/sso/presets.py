"""Where the two known providers publish their settings, and what we ask of them."""

from .models import WELL_KNOWN, Kind, Provider

GOOGLE_ISSUER = "https://accounts.google.com"
ENTRA_ISSUER = "https://login.microsoftonline.com/{tenant}/v2.0"
PERSONAL_TENANT = "9188040d-6c67-4c5b-b112-36a304b66dad"  # every personal Microsoft account
GMAIL = "gmail.com"
NAMES: dict[str, str] = {Kind.GOOGLE: "Google", Kind.ENTRA: "Microsoft"}


def discovery_url(kind: str, tenant: str = "") -> str:
    issuer = GOOGLE_ISSUER if kind == Kind.GOOGLE else ENTRA_ISSUER.format(tenant=tenant)
    return issuer + WELL_KNOWN


def issuer_spellings(provider: Provider, issuer: str) -> list[str]:
    """Google documents that its tokens may leave out the scheme."""
    return [issuer, issuer.partition("://")[2]] if provider.kind == Kind.GOOGLE else [issuer]


def hints(provider: Provider) -> dict[str, str]:
    """On a classroom computer, the last person may still be signed in at the provider."""
    if provider.kind == Kind.OTHER:
        return {"prompt": "login"}  # few others can offer a choice of accounts
    found = {"prompt": "select_account"}
    if provider.kind == Kind.GOOGLE and len(provider.domains) == 1 and provider.domains != [GMAIL]:
        found["hd"] = provider.domains[0]
    return found
