"""Which student a row of someone else's list means. In any doubt, nobody."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.tables.cells import words
from clutchlab.accounts.models import User


@dataclass(frozen=True)
class Found:
    student: User | None = None
    by_email: bool = False
    doubt: str = ""  # why there is no student


def _name_key(name: str) -> tuple[str, ...]:
    """Sites differ in whether the surname comes first."""
    return tuple(sorted(words(name)))


def match(listed: Sequence[tuple[str, str]], students: Sequence[User]) -> list[Found]:
    """One answer for each (name, email)."""
    by_email, by_name = defaultdict(list), defaultdict(list)
    for student in students:
        by_email[student.email.casefold()].append(student)
        for key in {_name_key(student.full_name), _name_key(f"{student.last_name} {student.first_name}")}:
            by_name[key].append(student)
    found = [
        _one(
            email,
            by_email[email.casefold()] if email else [],
            by_name[key] if (key := _name_key(name)) else [],
        )
        for name, email in listed
    ]
    claims = Counter((each.student, each.by_email) for each in found)
    contested = Found(doubt=_("Another row of the file fits the same student."))
    return [contested if each.student and _rivals(each, claims) else each for each in found]


def _rivals(found: Found, claims: Counter[tuple[User | None, bool]]) -> int:
    """An address outweighs a name, and a name outweighs nothing."""
    by_name = 0 if found.by_email else claims[found.student, False]
    return claims[found.student, True] + by_name - 1


def _one(email: str, with_email: list[User], with_name: list[User]) -> Found:
    if len(with_email) == 1:
        return Found(with_email[0], by_email=True)
    if with_email:
        return Found(doubt=_("Several students of the group have this email address."))
    if len(with_name) > 1:
        return Found(
            doubt=_("Several students of the group have this name, and no email address settles it.")
        )
    if not with_name:
        return Found(doubt=_("Nobody in the group has this email address or name."))
    if email and with_name[0].email:
        message = _("The name fits, but in the group this student’s email address is %(email)s.")
        return Found(doubt=message % {"email": with_name[0].email})
    return Found(with_name[0])
