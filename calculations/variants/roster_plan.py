"""What importing a roster would do: who is in the group already, who has an account elsewhere, who is new."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace

from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables.people import Person
from calculations.tables.problems import Problem
from calculations.teaching.access import teaches_all_groups
from calculations.teaching.services import former_students
from clutchlab.accounts.models import User
from clutchlab.site.stale import digest

from .group_matching import merged, pair, person_of
from .known_people import KnownPeople

NEW_ACCOUNT = 0  # the teacher's word that a person is nobody whom we know
Accounts = Mapping[int, int]  # by a person's index: the id of the account chosen for them, or NEW_ACCOUNT


@dataclass(frozen=True)
class Entry:
    person: Person  # as they will be
    student: User | None = None
    removed: bool = False
    joins: bool = False  # the account is from outside the group
    candidates: tuple[User, ...] = ()  # accounts that the teacher may say are this person's
    academic_group: str = ""  # if the list names one

    @property
    def old(self) -> Person | None:
        return person_of(self.student) if self.student else None

    @property
    def fields(self) -> list[tuple[str, str | None]]:
        """Each new value, with the old one where it differs."""
        pairs = zip(astuple(self.person), astuple(self.old or self.person), strict=True)
        return [(new, None if new == old else old) for new, old in pairs]

    @property
    def state(self) -> object:
        return self.person, self.old, self.student and self.student.pk, self.kind

    @property
    def kind(self) -> str:
        if self.student is None:
            return "new"
        if self.joins:
            return "joined"
        if self.removed:
            return "removed"
        return "same" if self.person == self.old else "changed"


@dataclass(frozen=True)
class RosterPlan:
    entries: list[Entry]
    kept: list[User]  # in the group but not in the file
    warnings: list[Problem]

    def with_academic_groups(self, names: Sequence[str]) -> "RosterPlan":
        pairs = zip(self.entries, names or [""] * len(self.entries), strict=True)
        return replace(self, entries=[replace(entry, academic_group=name) for entry, name in pairs])

    def count(self, kind: str) -> int:
        return sum(entry.kind == kind for entry in self.entries)

    @property
    def digest(self) -> str:
        return digest([entry.state for entry in self.entries])


def _member(person: Person, student: User, removed: bool, teacher: User | None) -> tuple[Entry, str]:
    known = Entry(person_of(student), student, removed, candidates=(student,))
    if removed:
        return known, _("“%(name)s” was removed from the group, and stays out. Bring them back on its page.")
    entry = replace(known, person=merged(person, known.person))
    if teacher and entry.kind == "changed" and not teaches_all_groups(teacher, student):
        return known, _("The account of “%(name)s” is not yours alone to change, so its details stay.")
    return entry, ""


def _newcomer(person: Person, known: KnownPeople, chosen: int | None) -> tuple[Entry, str]:
    sure, candidates = known.accounts_of(person)
    account = sure if chosen is None else next((user for user in candidates if user.pk == chosen), None)
    if account:
        known.take(account)
        entry = Entry(person_of(account), account, joins=True, candidates=candidates)
        return entry, _("“%(name)s” already has an account, and joins the group with it.")
    entry = Entry(person, candidates=candidates)
    if chosen is None and candidates:
        return entry, _("“%(name)s” may be a student of another group of yours. Choose their account if so.")
    if chosen is None and known.has_address(person):
        return entry, _("An account with another name, or a closed one, has the address of “%(name)s”.")
    return entry, ""


def plan_roster(
    group: Group | None,
    people: Sequence[Person],
    teacher: User | None = None,
    accounts: Accounts | None = None,
) -> RosterPlan:
    """For a `teacher`, it offers their own other students, and changes no account that they may not."""
    accounts = accounts or {}
    members = [place.student for place in group.memberships.select_related("student")] if group else []
    former = list(former_students(group)) if group else []
    apart = {at for at, account in accounts.items() if account == NEW_ACCOUNT}
    pairs, warnings = pair(people, [*members, *former], apart)
    declined = pair(people, [*members, *former])[0] if apart else {}
    known, entries = KnownPeople(people, teacher, [*members, *former]), []
    for at, person in enumerate(people):
        if student := pairs.get(at):
            entry, message = _member(person, student, student in former, teacher)
        else:
            entry, message = _newcomer(person, known, accounts.get(at))
        if at in apart and at in declined:  # so that the teacher can change their mind
            entry = replace(entry, candidates=(declined[at],))
        entries.append(entry)
        if message:
            warnings.append(Problem(message % {"name": person}, at + 1))
    matched = set(pairs.values())
    return RosterPlan(entries, [student for student in members if student not in matched], warnings)
