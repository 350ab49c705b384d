"""A provider's published settings and keys. They are read afresh, so a rotated key works at once."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from joserfc.errors import JoseError
from joserfc.jwk import KeySet

from .models import WELL_KNOWN, Kind, Provider
from .refusals import RefusalError
from .transport import get_json

LOOPBACK = ("localhost", "127.0.0.1", "::1")
ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri")


@dataclass(frozen=True)
class Metadata:
    issuer: str
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    userinfo_endpoint: str
    auth_method: str


def is_secure(address: object) -> bool:
    """HTTPS, or plain HTTP that never leaves this machine."""
    if not isinstance(address, str) or not address.isprintable() or {" ", "\\"} & set(address):
        return False
    try:
        url = urlsplit(address)
        if not url.hostname or url.port == 0 or url.username is not None:
            return False
    except ValueError:
        return False
    return url.scheme == "https" or (url.scheme == "http" and url.hostname in LOOPBACK)


def discover(provider: Provider) -> Metadata:
    found = get_json(provider, provider.discovery_url)
    issuer = found.get("issuer")
    if not isinstance(issuer, str):
        raise RefusalError("unreadable", provider.discovery_url)
    # Otherwise one provider could name itself as another, and open the accounts linked to that one.
    if issuer.removesuffix("/") + WELL_KNOWN != provider.discovery_url:
        raise RefusalError("other_issuer", issuer)
    for name in ENDPOINTS:
        if not is_secure(found.get(name)):
            raise RefusalError("endpoint", name)
    return Metadata(
        issuer=issuer,
        userinfo_endpoint=found["userinfo_endpoint"] if is_secure(found.get("userinfo_endpoint")) else "",
        auth_method=_auth_method(provider, found.get("token_endpoint_auth_methods_supported")),
        **{name: found[name] for name in ENDPOINTS},
    )


def _auth_method(provider: Provider, offered: object) -> str:
    """The standard's default is the Basic header. Google and Entra document the secret in the body."""
    lacks_basic = isinstance(offered, list) and "client_secret_basic" not in offered
    return "client_secret_post" if provider.kind != Kind.OTHER or lacks_basic else "client_secret_basic"


def public_keys(provider: Provider, metadata: Metadata) -> KeySet:
    published = get_json(provider, metadata.jwks_uri)
    try:
        usable = [key for key in published["keys"] if key["kty"] != "oct" and key.get("use") != "enc"]
        return KeySet.import_key_set({"keys": usable})
    except (JoseError, KeyError, TypeError, ValueError):
        raise RefusalError("keys") from None
