"""Whose account an outside one opens."""

from calculations.variants.known_people import named_alike
from clutchlab.accounts.models import Role, User

from .models import Kind, Link, LinkQuerySet, Provider
from .refusals import RefusalError
from .trust import Visitor


def links_of(visitor: Visitor) -> LinkQuerySet:
    return Link.objects.filter(issuer=visitor.issuer, subject=visitor.subject)


def rivals(provider: Provider, visitor: Visitor, user: User) -> LinkQuerySet:
    """The account's links to other people at the same provider."""
    links = Link.objects.live().filter(user=user, issuer=visitor.issuer).exclude(subject=visitor.subject)
    return links.filter(client_id=provider.client_id) if provider.kind == Kind.ENTRA else links


def require_admissible(user: User) -> None:
    if not user.is_active:
        raise RefusalError("inactive")
    if user.role == Role.ADMIN:
        raise RefusalError("admin")


def account_of(provider: Provider, visitor: Visitor) -> User:
    link = links_of(visitor).live().select_related("user").first()
    if link and link.user.is_active:
        require_admissible(link.user)
        return link.user
    try:
        return _student_by_address(provider, visitor)
    except RefusalError as refusal:
        # A student who moves to another group leaves a deactivated account behind, and may have a new one.
        raise (RefusalError("inactive") if link else refusal) from None


def _student_by_address(provider: Provider, visitor: Visitor) -> User:
    if not visitor.address:
        raise RefusalError("unverified")
    alike = User.objects.filter(email__iexact=visitor.address).order_by("pk")
    holders = [user for user in alike if user.email.isascii()]
    active = [user for user in holders if user.is_active]
    if holders and not active:
        raise RefusalError("inactive")
    if not _are_one_student(active):
        raise RefusalError("shared")
    if not active or active[0].role != Role.STUDENT or not active[0].memberships.exists():
        raise RefusalError("stranger")
    student = active[0]  # their home page offers the others
    if links_of(visitor).filter(user=student).exclude(undone_at=None).exists():
        raise RefusalError("undone")
    if rivals(provider, visitor, student).exists():  # the address may have passed to a namesake
        raise RefusalError("occupied")
    return student


def _are_one_student(accounts: list[User]) -> bool:
    """As when two teachers have each listed them. Any teacher can type any address, so names must agree."""
    if len(accounts) < 2:
        return True
    return all(each.role == Role.STUDENT and named_alike(each, accounts[0]) for each in accounts)
