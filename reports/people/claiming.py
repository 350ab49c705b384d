"""A student with several teachers brings their groups under one login, on proof of holding each."""

from axes.models import AccessAttempt
from django.contrib.auth.hashers import make_password
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.teaching.history import record
from calculations.teaching.locks import lock_students
from calculations.variants.known_people import named_alike
from clutchlab.accounts import reach
from clutchlab.accounts.codes import spend_code
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.reach import Reach
from clutchlab.accounts.ways import merge_ways, store_password
from clutchlab.site.errors import RefusedError
from clutchlab.site.locks import in_turn

from .erasing import drop_exports
from .relations import repoint


def claim_by_code(*, student: User, held: Reach, other: User, code: str, password: str) -> Reach:
    """The new password opens what the student `held` and what the code opens, which is returned.

    It must be a new one, since the teacher who gave the old way in may know it.
    """
    hashed = make_password(password)  # slow, so outside the transaction
    with in_turn():
        lock_students(student, other)
        won = spend_code(user=other, code=code)
        if not won:
            raise RefusedError(
                _("This code has just been used. If that was you, sign in with the new password.")
            )
        if other != student:
            _take_in(student, other, won)
        way = reach.joined(held, won)
        store_password(user=student, hashed=hashed, way=way)
    return way


def listed_elsewhere(student: User, address: str) -> list[User]:
    """Other accounts that teachers made for the student under an address that they have proved theirs."""
    if not address or address != student.email.lower():
        return []
    others = User.objects.filter(role=Role.STUDENT, is_active=True, email__iexact=address).exclude(
        pk=student.pk
    )
    return [
        other
        for other in others.order_by("pk")
        if other.email.isascii()
        and other.memberships.exists()
        and not _obstacle(student, other, other.email_reach)
    ]


@in_turn()
def claim_by_address(*, student: User, address: str, other: User) -> Reach:
    """Returns what is won."""
    lock_students(student, other)
    if other not in listed_elsewhere(student, address):
        raise RefusedError(_("This group’s list does not have your address any more."))
    _take_in(student, other, other.email_reach)
    return other.email_reach


def _obstacle(student: User, other: User, proof: Reach) -> str:
    if other.role != Role.STUDENT or not named_alike(student, other):
        return _(
            "This slip is in another name than your account. If it is yours, ask its teacher to correct "
            "the name."
        )
    shared = reach.opened(reach.everywhere(), student) & reach.opened(reach.everywhere(), other)
    # Or one teacher's code would be enough to delete the login by which the student reaches another.
    if shared or not reach.is_whole(proof, other):
        return _("Only an administrator can merge these two logins. The code works on its own meanwhile.")
    return ""


def _carried(way: Reach, proof: Reach, student: User, other: User) -> Reach:
    """A way into the other account never widens, nor opens more of the student's own than the proof does."""
    if way == reach.everywhere():
        return proof
    return [mark for mark in way if reach.opened([mark], other) and reach.within([mark], proof, student)]


def _take_in(student: User, other: User, proof: Reach) -> None:
    """The other account is deleted, and its address and outside links pass to the student's."""
    if obstacle := _obstacle(student, other, proof):
        raise RefusedError(obstacle)
    groups = list(Group.objects.filter(pk__in=reach.opened(proof, other)))
    other.email_reach = _carried(other.email_reach, proof, student, other)
    for outside in (other.outside_links, other.lti_identities):
        for pk, way in outside.values_list("pk", "reach"):
            outside.filter(pk=pk).update(reach=_carried(way, proof, student, other))
    merge_ways(kept=student, gone=other, renamed=[])
    AccessAttempt.objects.filter(username=other.username).delete()
    drop_exports(other)
    repoint(student, other)
    for group in groups:
        record(group=group, action="accounts_joined", actor=student, student=student, login=other.username)
    other.delete()
