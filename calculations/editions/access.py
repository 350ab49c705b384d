"""Who may see, use and change an edition."""

from django.db.models import Q, QuerySet

from calculations.models import Lab
from clutchlab.accounts.models import Role, User

from .models import Sharing, StoredEdition, Version


def editable_editions(user: User) -> QuerySet[StoredEdition]:
    return StoredEdition.objects.filter(Q(owner=user) | Q(sharing=Sharing.OPEN))


def usable_versions(user: User) -> QuerySet[Version]:
    """A teacher may also use a colleague's private version while a lab of one of their groups names it."""
    if user.role != Role.TEACHER:
        return Version.objects.none()
    in_own_labs = Lab.objects.filter(group__teachers=user).values("method")
    is_shared = ~Q(edition__sharing=Sharing.PRIVATE)
    return Version.objects.filter(Q(edition__owner=user) | is_shared | Q(key__in=in_own_labs))


def visible_editions(user: User) -> QuerySet[StoredEdition]:
    editable = Q(pk__in=editable_editions(user).values("pk"))
    return StoredEdition.objects.filter(editable | Q(pk__in=usable_versions(user).values("edition")))


def may_publish(user: User, stored: StoredEdition) -> bool:
    """An edition that colleagues edit doesn't stop when its owner leaves."""
    is_left_to_colleagues = stored.sharing == Sharing.OPEN and not stored.owner.is_active
    return stored.owner == user or is_left_to_colleagues
