"""An admin's changes to platforms."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Value
from django.db.models.functions import Concat, Substr

from clutchlab.site.locks import in_turn

from .grades import queue_held
from .installations import proof_of, replaced_by
from .keys import current_key
from .models import Activity, Identity, Platform, Score


def save_platform(*, platform: Platform, fields: Mapping[str, Any]) -> None:
    """Under a new address or client ID, a number counts again once Moodle names its person as before."""
    current_key()
    old_issuer, old_client = platform.issuer, platform.client_id
    for name, value in fields.items():
        setattr(platform, name, value)
    platform.keys_read_at, platform.refusal = None, ""
    with in_turn():
        _forget_orphans()
        others = Platform.objects.filter(issuer=platform.issuer).exclude(pk=platform.pk)
        # So that the proof outlives the old tool, which may be removed before the new one's first launch.
        platform.proof = platform.proof or next((tool.proof for tool in others if tool.proof), {})
        platform.save()
        if old_issuer and old_issuer != platform.issuer:
            _move_services(platform, old_issuer)
            if not others.exists():
                _copy_people(old_issuer, platform.issuer)
            _forget_orphans()
        if (old_issuer, old_client) != (platform.issuer, platform.client_id):
            Identity.objects.filter(issuer=platform.issuer).update(doubted=True)


def _move_services(platform: Platform, old_issuer: str) -> None:
    """Or tokens and grades would go to the old address until each activity is opened."""
    activities = Activity.objects.filter(course__platform=platform)
    for rows, column in ((platform.courses.all(), "roster_url"), (activities, "line_item")):
        moved = Concat(Value(platform.issuer), Substr(column, len(old_issuer) + 1))
        rows.filter(**{f"{column}__startswith": f"{old_issuer}/"}).update(**{column: moved})


def _copy_people(old_issuer: str, issuer: str) -> None:
    """Another tool of the same Moodle may still be at the old address."""
    copies = list(Identity.objects.filter(issuer=old_issuer))
    for identity in copies:
        identity.pk, identity.issuer = None, issuer
    Identity.objects.bulk_create(copies)


def _forget_orphans() -> None:
    Identity.objects.exclude(issuer__in=Platform.objects.values("issuer")).delete()


@in_turn()
def remove_platform(*, platform: Platform) -> None:
    platform.delete()
    _forget_orphans()


@in_turn()
def accept_as_same(*, platform: Platform) -> None:
    """The admin's word that only the key is new."""
    Platform.objects.filter(pk=platform.pk).update(proof=proof_of(platform), refusal="")
    queue_held(Score.objects.filter(activity__course__platform=platform), "replaced")


@in_turn()
def accept_as_new(*, platform: Platform) -> None:
    """Forgets the former Moodle's tools, courses and people. Groups, accounts and grades stay."""
    former = [tool.pk for tool in replaced_by(platform)]
    if not former:
        return
    tools = Platform.objects.filter(issuer=platform.issuer)
    working = tools.exclude(pk__in=[*former, platform.pk]).exclude(proof={})
    if not working.exists():  # else the people are already the new Moodle's
        Identity.objects.filter(issuer=platform.issuer).delete()
    tools.filter(pk__in=former).exclude(pk=platform.pk).delete()
    platform.courses.all().delete()
    platform.launches.all().delete()
    Platform.objects.filter(pk=platform.pk).update(proof=proof_of(platform), refusal="")


@in_turn()
def switch_platform(*, platform: Platform, active: bool) -> None:
    Platform.objects.filter(pk=platform.pk).update(active=active)
    if active:
        queue_held(Score.objects.filter(activity__course__platform=platform), "off")
