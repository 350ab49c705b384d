"""Finding a student by any part of the name, the login or the email."""

from django.db.models import QuerySet

from calculations.tables.cells import fold
from clutchlab.accounts.models import User
from clutchlab.accounts.ways import PREFETCHED

MOST = 50


def search(students: QuerySet[User], query: str) -> list[User]:
    """In Python, since SQLite knows the case of Latin letters alone."""
    words = [fold(word) for word in query[:200].split()]
    columns = students.values_list("pk", "last_name", "first_name", "patronymic", "username", "email")
    keys = [pk for pk, *texts in columns if all(word in fold(" ".join(texts)) for word in words)]
    found = User.objects.filter(pk__in=keys[-MOST:])
    return sorted(found.prefetch_related("memberships__group", *PREFETCHED), key=lambda each: each.sort_key)
