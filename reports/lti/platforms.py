"""An admin's changes to platforms."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from .grades import queue_score
from .keys import current_key
from .models import Identity, Platform, Score, State


def save_platform(*, platform: Platform, fields: Mapping[str, Any]) -> None:
    """A changed issuer is the same Moodle at a new address, so its people keep their accounts."""
    current_key()
    old = platform.issuer
    for name, value in fields.items():
        setattr(platform, name, value)
    platform.keys_read_at, platform.refusal = None, ""
    with transaction.atomic():
        platform.save()
        moved = old and not Platform.objects.filter(issuer=old).exists()
        if moved and not Identity.objects.filter(issuer=platform.issuer).exists():
            Identity.objects.filter(issuer=old).update(issuer=platform.issuer)


@transaction.atomic
def switch_platform(*, platform: Platform, active: bool) -> None:
    Platform.objects.filter(pk=platform.pk).update(active=active)
    if active:
        held = Score.objects.filter(activity__course__platform=platform, state=State.FAILED, failure="off")
        for score in held:
            queue_score(score)
