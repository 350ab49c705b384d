"""Which of a student's groups a way in opens. docs/security.md says why.

Each password, code, email address, outside link, Moodle identity and session has a reach: a list of marks.
"teacher:3" opens the groups that this teacher teaches at present, "group:7" one group, and "all" every one.
"""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

from django.apps import apps
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest

from clutchlab.site.prepared import Prepared

if TYPE_CHECKING:
    from .models import User

Reach = list[str]
SESSION_KEY = "reach"
_ALL = "all"

_teachers_of = Prepared(
    lambda group: apps.get_model("accounts.User").objects.filter(taught_groups=group).values_list("pk")
)


def everywhere() -> Reach:
    return [_ALL]


def of_teacher(actor: "User | None") -> Reach:
    """What this person's word opens. None stands for a command on the server."""
    if actor is None or actor.role == "admin":
        return everywhere()
    return [f"teacher:{actor.pk}"]


def of_session(request: HttpRequest) -> Reach:
    """A session begun under release 0.2 or earlier has none of its own."""
    return list(request.session.get(SESSION_KEY, getattr(request.user, "password_reach", [])))


@receiver(user_logged_in)
def _open_everything(request: HttpRequest, **others: Any) -> None:
    """For a program that calls Django's `login` itself. Our own pages go on to narrow it, in `enter`."""
    request.session[SESSION_KEY] = everywhere()


def on_joining(user: "User", group: Any) -> Reach:
    """What an outside identity wins by bringing the account into this group. Ask before it joins."""
    known = _marks_by_group(user)
    if group.pk in known or group.events.filter(student=user).exists():
        return []
    won = [f"group:{group.pk}"]
    teachers = list(group.teachers.all())
    # With a colleague in the group, it could be the colleague who holds the identity.
    if not known and len(teachers) == 1:
        return joined(won, of_teacher(teachers[0]))
    return won


def joined(*reaches: Reach) -> Reach:
    marks = {mark for reach in reaches for mark in reach}
    return everywhere() if _ALL in marks else sorted(marks)


def marks_of(group_id: int) -> set[str]:
    """A reach opens the group if it has any of these."""
    return {_ALL, f"group:{group_id}", *(f"teacher:{pk}" for (pk,) in _teachers_of(group_id))}


def opens(reach: Reach, group_id: int) -> bool:
    if _ALL in reach or f"group:{group_id}" in reach:
        return True
    return not marks_of(group_id).isdisjoint(reach)


def _marks_by_group(user: "User") -> dict[int, set[str]]:
    """For each group in which the account has a place or work."""
    places = user.memberships.order_by().values_list("group", "group__teachers")
    work = user.assignments.values_list("lab__group", "lab__group__teachers")
    marks: dict[int, set[str]] = defaultdict(set)
    for group, teacher in places.union(work):
        marks[group] |= {_ALL, f"group:{group}", f"teacher:{teacher}"}
    return marks


def opened(reach: Reach, user: "User") -> set[int]:
    """The keys of the account's groups that the reach opens."""
    return {group for group, marks in _marks_by_group(user).items() if not marks.isdisjoint(reach)}


def within(reach: Reach, other: Reach, user: "User") -> bool:
    """Whether the other opens every group of the account's that the first does."""
    return _ALL in other or opened(reach, user) <= opened(other, user)


def is_whole(reach: Reach, user: "User") -> bool:
    """Whether it opens all the account's groups."""
    return within(everywhere(), reach, user)


def without(reach: Reach, other: Reach, user: "User") -> Reach:
    """What is left to a way in once a new one has taken over the other's groups."""
    if within(reach, other, user):
        return []
    taken = {*other, *(f"group:{group}" for group in opened(other, user))}
    return [mark for mark in reach if mark not in taken]
