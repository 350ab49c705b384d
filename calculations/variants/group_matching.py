"""Which people of a list are in the group already."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from calculations.tables.cells import fold
from calculations.tables.names import is_initial
from calculations.tables.people import Person
from calculations.tables.problems import Problem
from clutchlab.accounts.models import User


def person_of(student: User) -> Person:
    return Person(student.last_name, student.first_name, student.patronymic, student.email)


def _agree(one: str, other: str) -> bool:
    """An initial agrees with a name that begins with it, and an empty part with any."""
    short, long = sorted((fold(one), fold(other)), key=len)
    return short == long or (len(short) < 2 and long.startswith(short))


def same_email(person: Person, known: Person) -> bool:
    return bool(person.email) and person.email == known.email.lower()


def _same_name(person: Person, known: Person) -> bool:
    return fold(str(person)) == fold(str(known))


def alike(person: Person, known: Person) -> bool:
    return _agree(person.first_name, known.first_name) and _agree(person.patronymic, known.patronymic)


# From the surest to the loosest. After the first, the surname is the same, and two different addresses
# always mean two people.
_RULES: tuple[Callable[[Person, Person], bool], ...] = (
    lambda person, known: same_email(person, known) and _same_name(person, known),
    same_email,
    lambda person, known: not (person.email or known.email) and _same_name(person, known),
    lambda person, known: not (person.email and known.email) and _same_name(person, known),
    lambda person, known: not (person.email and known.email) and alike(person, known),
)


def merged(person: Person, known: Person) -> Person:
    """A file that says less than we know erases nothing."""

    def fuller(new: str, old: str) -> str:
        return old if not new or (is_initial(new) and _agree(new, old) and old) else new

    email = known.email if same_email(person, known) else person.email or known.email
    first_name, patronymic = (
        fuller(person.first_name, known.first_name),
        fuller(person.patronymic, known.patronymic),
    )
    return replace(person, first_name=first_name, patronymic=patronymic, email=email)


def pair(
    people: Sequence[Person], students: Sequence[User], apart: Collection[int] = ()
) -> tuple[dict[int, User], list[Problem]]:
    """The student of each person who has one, by their index. Those `apart` are known to have none."""
    index: dict[str, list[User]] = {}
    for student in students:
        for key in filter(None, (student.email.lower(), fold(student.last_name))):
            index.setdefault(key, []).append(student)
    pairs: dict[int, User] = {}
    taken: set[int] = set()
    warnings = []
    for rule in _RULES:
        for at, person in enumerate(people):
            if at in pairs or at in apart:
                continue
            near = index.get(person.email, []) + index.get(fold(person.last_name), [])
            found = [s for s in dict.fromkeys(near) if s.pk not in taken and rule(person, person_of(s))]
            if not found:
                continue
            pairs[at] = found[0]
            taken.add(found[0].pk)
            if len(found) > 1 and merged(person, person_of(found[0])) != person_of(found[0]):
                message = _("“%(name)s” could be one of several students, and is taken for %(login)s.")
                warnings.append(Problem(message % {"name": person, "login": found[0].username}, at + 1))
    for at, person in enumerate(people):
        near = [] if at in pairs or at in apart else index.get(fold(person.last_name), [])
        if any(_same_name(person, person_of(student)) for student in near):
            message = _(
                "The group already has a “%(name)s”, and this one is added as a namesake. "
                "If only the email has changed, change it on the student’s page first."
            )
            warnings.append(Problem(message % {"name": person}, at + 1))
    return pairs, warnings
