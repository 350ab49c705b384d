"""An administrator's changes to providers, and the check of one."""

from dataclasses import dataclass
from secrets import token_urlsafe
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from .discovery import Metadata, discover, is_secure, public_keys
from .links import end_sessions
from .models import Provider
from .protocol import exchange
from .refusals import RefusalError
from .sealing import seal


@dataclass(frozen=True)
class Finding:
    good: bool
    text: str


def free_slug(kind: str) -> str:
    taken = set(Provider.objects.values_list("slug", flat=True))
    slugs = [kind, *(f"{kind}-{number}" for number in range(2, len(taken) + 2))]
    return next(slug for slug in slugs if slug not in taken)


def save_provider(*, provider: Provider, secret: str, **details: Any) -> None:
    """An empty secret keeps the stored one."""
    for name, value in details.items():
        setattr(provider, name, value)
    if secret:
        provider.sealed_secret = seal(secret)
    provider.silent_until = None
    provider.save()


def set_enabled(*, provider: Provider, enabled: bool) -> None:
    provider.enabled = enabled
    provider.save(update_fields=["enabled"])


@transaction.atomic
def delete_provider(*, provider: Provider) -> None:
    end_sessions(provider.links.all())
    provider.delete()


def check(*, provider: Provider) -> list[Finding]:
    """Each step that needs no person, up to the first that fails."""
    provider.silent_until = None
    provider.save(update_fields=["silent_until"])
    findings = []
    if not is_secure(settings.PUBLIC_URL):
        text = _("This site’s address is %(address)s. Providers demand HTTPS: set CLUTCHLAB_URL.")
        findings.append(Finding(False, text % {"address": settings.PUBLIC_URL}))
    try:
        metadata = discover(provider)
        findings.append(Finding(True, _("The provider answers as %(issuer)s.") % {"issuer": metadata.issuer}))
        public_keys(provider, metadata)
        findings.append(Finding(True, _("Its public keys are readable.")))
        _offer_credentials(provider, metadata)
        findings.append(Finding(True, _("It has no objection to the client ID and the secret.")))
    except RefusalError as refusal:
        findings.append(Finding(False, refusal.text))
    return findings


def _offer_credentials(provider: Provider, metadata: Metadata) -> None:
    """With a made-up code: a provider that knows the client objects to the code alone."""
    try:
        exchange(provider, metadata, token_urlsafe(), token_urlsafe(48))
    except RefusalError as refusal:
        if (refusal.reason, refusal.detail) != ("declined", "invalid_grant"):
            raise
