"""People of a list whom the installation knows from outside the group."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q
from django.db.models.functions import Lower

from calculations.models import Event
from calculations.tables.cells import fold
from calculations.tables.people import Person
from calculations.teaching.access import may_bring_back
from clutchlab.accounts.models import Role, User

from .group_matching import alike, person_of


def staff_addresses() -> set[str]:
    staff = User.objects.exclude(role=Role.STUDENT).exclude(email="")
    return {email.lower() for email in staff.values_list("email", flat=True)}


def _is_named_so(person: Person, account: User) -> bool:
    """Twins may share a parent's address, and a mistyped one may be anybody's."""
    typed = fold(person.last_name), fold(person.first_name)
    last, first = fold(account.last_name), fold(account.first_name)
    same_given = first.startswith(typed[1]) or typed[1].startswith(first)
    return (typed[0] == last and same_given) or typed == (first, last)


def named_alike(one: User, other: User) -> bool:
    """Whether two teachers may have typed these names for one person."""
    return _is_named_so(person_of(one), other)


def _taught_by(teacher: User) -> list[User]:
    """Their students of today, and those who left their groups."""
    left = Event.objects.filter(group__teachers=teacher, action="student_removed").values("student")
    taught = Q(memberships__group__teachers=teacher, is_active=True) | Q(pk__in=left)
    return list(User.objects.filter(taught, role=Role.STUDENT).distinct().order_by("pk"))


class KnownPeople:
    """A teacher finds only their own students: even that another account exists is not theirs to learn.

    With no teacher, as for a command on the server, an address finds any student's account.
    """

    def __init__(self, people: Sequence[Person], teacher: User | None, in_group: Sequence[User]) -> None:
        self.teacher = teacher
        self.taken = {student.pk for student in in_group}
        self.by_address: dict[str, list[User]] = defaultdict(list)
        self.by_surname: dict[str, list[User]] = defaultdict(list)
        own = _taught_by(teacher) if teacher else []
        addresses = {person.email for person in people} - {""}
        students = User.objects.filter(role=Role.STUDENT).alias(address=Lower("email")).order_by("pk")
        for account in own if teacher else students.filter(address__in=addresses):
            if account.email:
                self.by_address[account.email.lower()].append(account)
        self.own = {account.pk for account in own}
        for student in own:
            self.by_surname[fold(student.last_name)].append(student)

    def take(self, account: User) -> None:
        self.taken.add(account.pk)

    def has_address(self, person: Person) -> bool:
        return bool(self.by_address[person.email])

    def _is_free(self, account: User) -> bool:
        """One that would stay closed is of no use to the teacher."""
        if account.pk in self.taken:
            return False
        return account.is_active or self.teacher is None or may_bring_back(self.teacher, account)

    def accounts_of(self, person: Person) -> tuple[User | None, tuple[User, ...]]:
        """The account that is surely theirs, if one is, and all that may be."""
        addressed = [account for account in self.by_address[person.email] if self._is_free(account)]
        own = [account for account in addressed if account.pk in self.own]
        sure = [a for a in addressed if _is_named_so(person, a) and (a.is_active or a in own)]
        named = self.by_surname[fold(person.last_name)]
        namesakes = [a for a in named if alike(person, person_of(a)) and self._is_free(a)]
        return next(iter(sure), None), tuple(dict.fromkeys([*sure, *own, *namesakes]))
