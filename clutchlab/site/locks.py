"""The order of locks: the turn, then pieces of work, then any other row.

A change to groups, people, labs or tables takes the site's one turn before it writes, so such changes never
meet. Saving, submitting and grading lock only their own piece of work, and never ask for the turn.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_TURN = 0x7475726E  # any number that no other advisory lock of ours has


def take_turn() -> None:
    """Held until the transaction ends. Whatever was read before it may be out of date."""
    if connection.vendor == "postgresql":  # SQLite has one writer, so its transaction is the turn
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_TURN])


@contextmanager
def in_turn() -> Iterator[None]:
    """A transaction that starts by taking the turn: `with in_turn():`, or `@in_turn()` on a service."""
    with transaction.atomic():
        take_turn()
        yield
