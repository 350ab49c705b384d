"""The authorization code flow, with state, nonce and PKCE."""

from typing import Any

from authlib.oauth2.auth import ClientAuth
from authlib.oauth2.rfc6749.parameters import prepare_grant_uri, prepare_token_request
from authlib.oauth2.rfc7636 import create_s256_code_challenge
from authlib.oidc.core import CodeIDToken
from django.conf import settings
from django.urls import reverse
from joserfc import jwt
from joserfc.errors import ClaimError, JoseError
from joserfc.jws import JWSRegistry

from . import presets
from .attempts import Attempt
from .discovery import Metadata, discover, public_keys
from .models import Kind, Provider
from .refusals import RefusalError
from .sealing import unseal
from .transport import get_json, post_form

# Public-key algorithms only: neither `none` nor a shared secret proves who signed.
ALGORITHMS = [family + size for family in ("RS", "PS", "ES") for size in ("256", "384", "512")]
LEEWAY_SECONDS = 120
CLAIM_REASONS = {"iss": "iss", "aud": "aud", "azp": "aud", "nonce": "nonce"}
CLAIM_REASONS |= dict.fromkeys(["exp", "nbf", "iat"], "time")


def redirect_uri(provider: Provider) -> str:
    """Each provider has its own, so that one's code is never sent to another."""
    return settings.PUBLIC_URL + reverse("sso:callback", args=[provider.slug])


def authorization_url(provider: Provider, attempt: Attempt) -> str:
    return prepare_grant_uri(
        discover(provider).authorization_endpoint,
        client_id=provider.client_id,
        response_type="code",
        redirect_uri=redirect_uri(provider),
        scope="openid email profile",
        state=attempt.state,
        nonce=attempt.nonce,
        code_challenge=create_s256_code_challenge(attempt.verifier),
        code_challenge_method="S256",
        **presets.hints(provider),
    )


def exchange(provider: Provider, metadata: Metadata, code: str, verifier: str) -> dict[str, Any]:
    body = prepare_token_request(
        "authorization_code", redirect_uri=redirect_uri(provider), code=code, code_verifier=verifier
    )
    client = ClientAuth(provider.client_id, unseal(provider.sealed_secret), metadata.auth_method)
    address, headers, body = client.prepare("POST", metadata.token_endpoint, {}, body)
    answer = post_form(provider, address, body, headers)
    if answer.get("error") in ("invalid_client", "unauthorized_client"):
        raise RefusalError("client")
    if "error" in answer:
        raise RefusalError("declined", answer["error"])
    return answer


def verified_claims(provider: Provider, attempt: Attempt, code: str, named_issuer: str) -> dict[str, Any]:
    metadata = discover(provider)
    issuers = presets.issuer_spellings(provider, metadata.issuer)
    if named_issuer and named_issuer not in issuers:
        raise RefusalError("iss")
    tokens = exchange(provider, metadata, code, attempt.verifier)
    token = _decode(provider, metadata, tokens.get("id_token"))
    # Without these options Authlib checks neither the issuer nor the audience.
    pinned: Any = {"iss": {"values": issuers}, "aud": {"values": [provider.client_id]}}
    known = {
        "nonce": attempt.nonce,
        "client_id": provider.client_id,
        "access_token": tokens.get("access_token"),
    }
    try:
        CodeIDToken(token.claims, token.header, pinned, known).validate(leeway=LEEWAY_SECONDS)
    except ClaimError as error:
        raise RefusalError(CLAIM_REASONS.get(error.claim, "claim"), error.claim) from None
    except (JoseError, TypeError, ValueError):
        raise RefusalError("unreadable", metadata.token_endpoint) from None
    claims = {**token.claims, "iss": metadata.issuer}
    if provider.kind == Kind.OTHER and "email" not in claims and metadata.userinfo_endpoint:
        claims |= _address_from_userinfo(provider, metadata, tokens.get("access_token"), claims["sub"])
    return claims


def _decode(provider: Provider, metadata: Metadata, id_token: object) -> jwt.Token:
    if not isinstance(id_token, str):
        raise RefusalError("claim", "id_token")
    keys = public_keys(provider, metadata)
    registry = JWSRegistry(algorithms=ALGORITHMS, strict_check_header=False)
    try:
        return jwt.decode(id_token, keys, registry=registry)
    except (JoseError, TypeError, ValueError):
        raise RefusalError("signature") from None


def _address_from_userinfo(provider: Provider, metadata: Metadata, token: object, sub: str) -> dict[str, Any]:
    """The standard lets a provider keep the address out of the ID token."""
    if not (isinstance(token, str) and token.isascii() and token.isprintable()):
        raise RefusalError("claim", "access_token")
    found = get_json(provider, metadata.userinfo_endpoint, {"Authorization": f"Bearer {token}"})
    if found.get("sub") != sub:
        raise RefusalError("claim", "sub")
    return {name: found.get(name) for name in ("email", "email_verified")}
