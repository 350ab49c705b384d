"""Making and undoing links."""

from collections.abc import Iterable

from django.contrib.sessions.models import Session
from django.utils import timezone

from calculations.teaching.history import record
from clutchlab.accounts.models import User
from clutchlab.accounts.reach import Reach, everywhere, joined, opened, within
from clutchlab.site.locks import in_turn

from .matching import account_of, links_of, require_admissible, rivals
from .models import Link, Provider
from .refusals import RefusalError
from .trust import Visitor

SESSION_KEY = "sso_link"


@in_turn()
def admit(*, provider: Provider, visitor: Visitor) -> Link:
    return _use(provider, visitor, account_of(provider, visitor), [], by_address=True)


@in_turn()
def link_on_proof(*, provider: Provider, visitor: Visitor, user: User, reach: Reach | None = None) -> Link:
    """For a person who has given a password of this reach. It replaces their link at this provider."""
    way = everywhere() if reach is None else reach
    require_admissible(user)
    if links_of(visitor).live().filter(user__is_active=True).exclude(user=user).exists():
        raise RefusalError("taken")
    for rival in rivals(provider, visitor, user):
        if within(rival.reach, way, user):
            undo(link=rival, actor=user)
    return _use(provider, visitor, user, way, by_address=False)


def _use(provider: Provider, visitor: Visitor, user: User, way: Reach, *, by_address: bool) -> Link:
    for left_behind in links_of(visitor).live().exclude(user=user):
        undo(link=left_behind, actor=user)
    if visitor.address and user.email.isascii() and visitor.address == user.email.lower():
        way = joined(way, user.email_reach)
    latest = {
        "provider": provider,
        "client_id": provider.client_id,
        "label": visitor.label,
        "used_at": timezone.now(),
        "reach": joined(way, *links_of(visitor).live().values_list("reach", flat=True)),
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


@in_turn()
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
    places = link.user.memberships.filter(group__in=opened(link.reach, link.user))
    for membership in places.select_related("group"):
        record(group=membership.group, action=action, actor=actor, student=link.user, account=str(link))
