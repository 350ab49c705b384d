"""Importing a roster: who in it is in the group already, and who is new.

Only this group's people are ever matched, since a match hands the teacher the account.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import astuple, dataclass, replace

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables.cells import fold
from calculations.tables.names import is_initial
from calculations.tables.people import Person
from calculations.tables.problems import Problem
from calculations.teaching import services as teaching
from calculations.teaching.access import require_open, require_sole_charge
from calculations.teaching.history import record
from clutchlab.accounts.models import User
from clutchlab.accounts.services import edit_person

from .changes import digest
from .services import stale


def person_of(student: User) -> Person:
    return Person(student.last_name, student.first_name, student.patronymic, student.email)


@dataclass(frozen=True)
class Entry:
    person: Person  # as they will be
    student: User | None = None
    removed: bool = False

    @property
    def old(self) -> Person | None:
        return person_of(self.student) if self.student else None

    @property
    def fields(self) -> list[tuple[str, str | None]]:
        """Each new value, with the old one where it differs."""
        pairs = zip(astuple(self.person), astuple(self.old or self.person), strict=True)
        return [(new, None if new == old else old) for new, old in pairs]

    @property
    def kind(self) -> str:
        if self.student is None:
            return "new"
        return "removed" if self.removed else "same" if self.person == self.old else "changed"


@dataclass(frozen=True)
class RosterPlan:
    entries: list[Entry]
    kept: list[User]  # in the group but not in the file
    warnings: list[Problem]

    def count(self, kind: str) -> int:
        return sum(entry.kind == kind for entry in self.entries)

    @property
    def digest(self) -> str:
        return digest(
            [
                (entry.person, entry.old, entry.student and entry.student.pk, entry.kind)
                for entry in self.entries
            ]
        )


def _agree(one: str, other: str) -> bool:
    """An initial agrees with a name that begins with it, and an empty part with any."""
    short, long = sorted((fold(one), fold(other)), key=len)
    return short == long or (len(short) < 2 and long.startswith(short))


def _same_email(person: Person, known: Person) -> bool:
    return bool(person.email) and person.email == known.email.lower()


def _same_name(person: Person, known: Person) -> bool:
    return fold(str(person)) == fold(str(known))


def _alike(person: Person, known: Person) -> bool:
    return _agree(person.first_name, known.first_name) and _agree(person.patronymic, known.patronymic)


# From the surest to the loosest. After the first, the surname is the same, and two different addresses
# always mean two people.
_RULES: tuple[Callable[[Person, Person], bool], ...] = (
    lambda person, known: _same_email(person, known) and _same_name(person, known),
    _same_email,
    lambda person, known: not (person.email or known.email) and _same_name(person, known),
    lambda person, known: not (person.email and known.email) and _same_name(person, known),
    lambda person, known: not (person.email and known.email) and _alike(person, known),
)


def _merged(person: Person, known: Person) -> Person:
    """A file that says less than we know erases nothing."""

    def fuller(new: str, old: str) -> str:
        return old if not new or (is_initial(new) and _agree(new, old) and old) else new

    email = known.email if _same_email(person, known) else person.email or known.email
    first_name, patronymic = (
        fuller(person.first_name, known.first_name),
        fuller(person.patronymic, known.patronymic),
    )
    return replace(person, first_name=first_name, patronymic=patronymic, email=email)


def _pair(people: Sequence[Person], students: Sequence[User]) -> tuple[dict[int, User], list[Problem]]:
    index: dict[str, list[User]] = {}
    for student in students:
        for key in filter(None, (student.email.lower(), fold(student.last_name))):
            index.setdefault(key, []).append(student)
    pairs: dict[int, User] = {}
    taken: set[int] = set()
    warnings = []
    for rule in _RULES:
        for at, person in enumerate(people):
            near = [] if at in pairs else index.get(person.email, []) + index.get(fold(person.last_name), [])
            found = [s for s in dict.fromkeys(near) if s.pk not in taken and rule(person, person_of(s))]
            if not found:
                continue
            pairs[at] = found[0]
            taken.add(found[0].pk)
            if len(found) > 1 and _merged(person, person_of(found[0])) != person_of(found[0]):
                message = _("“%(name)s” could be one of several students, and is taken for %(login)s.")
                warnings.append(Problem(message % {"name": person, "login": found[0].username}, at + 1))
    for at, person in enumerate(people):
        near = [] if at in pairs else index.get(fold(person.last_name), [])
        if any(_same_name(person, person_of(student)) for student in near):
            message = _(
                "The group already has a “%(name)s”, and this one is added as a namesake. "
                "If only the email has changed, change it on the student’s page first."
            )
            warnings.append(Problem(message % {"name": person}, at + 1))
    return pairs, warnings


def plan_roster(group: Group | None, people: Sequence[Person]) -> RosterPlan:
    members = [place.student for place in group.memberships.select_related("student")] if group else []
    former = list(teaching.former_students(group)) if group else []
    pairs, warnings = _pair(people, [*members, *former])
    entries = []
    for at, person in enumerate(people):
        student = pairs.get(at)
        if student is None:
            entries.append(Entry(person))
        elif student not in former:
            entries.append(Entry(_merged(person, person_of(student)), student))
        else:
            entries.append(Entry(person_of(student), student, removed=True))
            message = _("“%(name)s” was removed from the group, and stays out. Bring them back on its page.")
            warnings.append(Problem(message % {"name": person}, at + 1))
    matched = set(pairs.values())
    return RosterPlan(entries, [student for student in members if student not in matched], warnings)


@transaction.atomic
def import_roster(
    *, group: Group, people: Sequence[Person], actor: User | None, previewed: str | None = None
) -> RosterPlan:
    group = teaching.lock_group(group)
    require_open(group)
    plan = plan_roster(group, people)
    if previewed not in (None, plan.digest):
        raise stale()
    for entry in plan.entries:
        if entry.student and entry.kind == "changed":
            if actor:
                require_sole_charge(actor, [entry.student])
            edit_person(user=copy(entry.student), **entry.person.as_json())  # the plan keeps the old details
            record(
                group=group, action="student_edited", actor=actor, student=entry.student, old=str(entry.old)
            )
    new = [entry.person.as_json() for entry in plan.entries if entry.kind == "new"]
    teaching.add_students(group=group, people=new, actor=actor)
    if new or plan.count("changed"):
        record(group=group, action="roster_imported", actor=actor, count=len(people))
    return plan
