"""The method that a lab or a submission names."""

from functools import lru_cache

from django.db.models import Q

from calculations.editions.access import usable_versions
from calculations.editions.edition import built_in_label
from calculations.editions.files.loading import read
from calculations.editions.making.method import method_of
from calculations.editions.models import Version
from calculations.methods.known import BUILT_IN, NEWEST
from calculations.methods.method import Method
from calculations.models import Assignment
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.reach import Reach, opened
from clutchlab.site.text import alphabetical


def method_for(key: str) -> Method:
    """`key` is a `Lab.method` or a `Submission.method_version`. Raises KeyError."""
    return BUILT_IN.get(key) or _stored(key)


@lru_cache(maxsize=64)
def _stored(key: str) -> Method:
    """Safe to keep: a version never changes, and no other ever gets its key."""
    version = Version.objects.filter(key=key).first()
    if version is None:
        raise KeyError(key)
    return method_of(read(version.text), key, str(version))


def label_of(key: str) -> str:
    if key in BUILT_IN:
        return built_in_label(key)
    return method_for(key).name


def methods_for(user: User, keep: str = "") -> list[tuple[str, str]]:
    """Keys and labels for a lab's form. `keep` is the lab's present method, which is always offered."""
    versions = usable_versions(user).select_related("edition__owner").defer("text", "edition__draft")
    found = {NEWEST.key: label_of(NEWEST.key)}
    for version in sorted(versions, key=lambda v: (alphabetical(v.edition.name), v.edition_id, -v.number)):
        owner = version.edition.owner
        found[version.key] = str(version) if owner == user else f"{version} — {owner.short_name}"
    if keep and keep not in found:
        found[keep] = label_of(keep)
    return list(found.items())


def newer_than(key: str) -> str:
    """The newest version of the same edition, or the newest built-in method; empty where this is it."""
    if key in BUILT_IN:
        return "" if key == NEWEST.key else NEWEST.key
    newest = Version.objects.filter(edition__versions__key=key).values_list("key", flat=True).first()
    return newest if newest and newest != key else ""


def may_see(user: User, key: str, reach: Reach | None = None) -> bool:
    """A student sees the editions that their own labs and submissions name, within their session's reach."""
    if key in BUILT_IN:
        return True
    if not user.is_authenticated or not (key.isascii() and key.isalnum()):
        return False
    if user.role == Role.ADMIN:
        return Version.objects.filter(key=key).exists()
    naming_it = Assignment.objects.filter(Q(lab__method=key) | Q(submissions__method_version=key))
    if user.role == Role.STUDENT:
        if reach is not None:
            naming_it = naming_it.filter(lab__group__in=opened(reach, user))
        return naming_it.filter(student=user, lab__hidden=False).exists()
    return (
        usable_versions(user).filter(key=key).exists() or naming_it.filter(lab__group__teachers=user).exists()
    )
