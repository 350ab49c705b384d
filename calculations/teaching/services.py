"""Changes to groups and their people."""

from collections.abc import Iterable, Mapping

from django.db import transaction

from calculations.models import Group, Membership
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.services import create_person

from .access import require_open
from .history import record

NAME_FIELDS = ("last_name", "first_name", "patronymic", "email")


@transaction.atomic
def add_students(*, group: Group, people: Iterable[Mapping[str, str]], actor: User | None) -> list[User]:
    """Each person gets a new account: matching by name or email would hand over someone else's."""
    require_open(group)
    students = [
        create_person(role=Role.STUDENT, **{field: person.get(field) or "" for field in NAME_FIELDS})
        for person in people
    ]
    Membership.objects.bulk_create(Membership(group=group, student=student) for student in students)
    if students:
        record(group=group, action="students_added", actor=actor, count=len(students))
    return students
