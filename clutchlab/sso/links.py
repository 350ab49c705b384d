"""Making and undoing links."""

from collections.abc import Iterable

from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone

from calculations.teaching.history import record
from clutchlab.accounts.models import User

from .matching import account_of, links_of, require_admissible, rivals
from .models import Link, Provider
from .refusals import RefusalError
from .trust import Visitor

SESSION_KEY = "sso_link"


def _take_turns(provider: Provider) -> None:
    """Two first sign-ins at one moment must not both find an account free."""
    Provider.objects.select_for_update().filter(pk=provider.pk).first()


@transaction.atomic
def admit(*, provider: Provider, visitor: Visitor) -> Link:
    _take_turns(provider)
    return _use(provider, visitor, account_of(provider, visitor), by_address=True)


@transaction.atomic
def link_on_proof(*, provider: Provider, visitor: Visitor, user: User) -> Link:
    """For a person who has given the account's password. It replaces their link at this provider."""
    _take_turns(provider)
    require_admissible(user)
    if links_of(visitor).live().filter(user__is_active=True).exclude(user=user).exists():
        raise RefusalError("taken")
    for rival in rivals(provider, visitor, user):
        undo(link=rival, actor=user)
    return _use(provider, visitor, user, by_address=False)


def _use(provider: Provider, visitor: Visitor, user: User, *, by_address: bool) -> Link:
    for left_behind in links_of(visitor).live().exclude(user=user):
        undo(link=left_behind, actor=user)
    latest = {
        "provider": provider,
        "client_id": provider.client_id,
        "label": visitor.label,
        "used_at": timezone.now(),
    }
    link, new = Link.objects.live().update_or_create(
        issuer=visitor.issuer,
        subject=visitor.subject,
        defaults=latest,
        create_defaults={**latest, "user": user, "by_address": by_address},
    )
    if new:
        _note(link, "outside_linked", actor=user)
    return link


@transaction.atomic
def undo(*, link: Link, actor: User) -> None:
    if Link.objects.live().filter(pk=link.pk).update(undone_at=timezone.now()):
        end_sessions([link])
        _note(link, "outside_unlinked", actor=actor)


def end_sessions(links: Iterable[Link]) -> None:
    """Whoever came in by these links is signed out. Sessions begun with a password go on."""
    ended = {link.pk for link in links}
    sessions = Session.objects.filter(expire_date__gt=timezone.now())
    keys = [one.pk for one in sessions.iterator() if one.get_decoded().get(SESSION_KEY) in ended]
    Session.objects.filter(pk__in=keys).delete()


def _note(link: Link, action: str, *, actor: User) -> None:
    """A teacher can put their own address on a roster, so a link leaves a trace in the group's history."""
    for membership in link.user.memberships.select_related("group"):
        record(group=membership.group, action=action, actor=actor, student=link.user, account=str(link))
