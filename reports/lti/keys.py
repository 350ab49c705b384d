"""Our signing keys."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from jwcrypto.jwk import JWK
from pylti1p3.registration import Registration

from .models import Key

# What a retired key has just signed may still be on its way.
OVERLAP = timedelta(minutes=15)


def current_key() -> Key:
    """Made on first use. If two are made at once, both are published, so either will do."""
    return Key.objects.filter(retired_at=None).order_by("pk").last() or rotate_key()


def rotate_key() -> Key:
    pair = JWK.generate(kty="RSA", size=2048)  # slow, so outside the transaction
    private = pair.export_to_pem(private_key=True, password=None).decode()
    with transaction.atomic():
        Key.objects.filter(retired_at__lt=timezone.now() - OVERLAP).delete()
        Key.objects.filter(retired_at=None).update(retired_at=timezone.now(), private="")
        return Key.objects.create(private=private, public=pair.export_to_pem().decode())


def published_keys() -> dict[str, Any]:
    keys = Key.objects.exclude(retired_at__lt=timezone.now() - OVERLAP).order_by("-pk")
    return {"keys": [Registration.get_jwk(key.public) for key in keys]}
