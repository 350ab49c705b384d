"""The one way to make a change that may cost a student something.

The change is made in a transaction, and what each student would see is read before and after. The
transaction is then rolled back, unless there is nothing to lose or the teacher has confirmed just that.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models import Lab
from clutchlab.accounts.models import SignInCode, User
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import digest, require_seen

from .effects import Effect, compare
from .locks import lock_lab, lock_students
from .outlooks import outlooks_in


@dataclass(frozen=True)
class Change:
    """`make` may be rolled back. So it writes only to the database, where the queue and its mail are too,
    and alters no object that its caller goes on using. It holds the lock, so it solves nothing.
    """

    make: Callable[[], Any]
    labs: Sequence[Lab]  # all that the preview may show, so only those that the actor may see
    students: Sequence[User] = ()  # none: everyone in the labs
    merged: Mapping[int, int] = field(default_factory=dict)  # the key of an account, and of its heir
    moved: Mapping[int, int] = field(default_factory=dict)  # the key of a lab, and of its work's new one
    allowed: Collection[str] = ()  # losses that the form has already asked about
    final: bool = False  # it can't be undone, so it always asks


@dataclass
class Preview:
    rows: list[Effect]
    dead_codes: list[int]  # students whose unused sign-in code stops working
    made: bool = False
    result: Any = None  # what `make` returned

    @property
    def seen(self) -> str:
        return digest([row.shown for row in self.rows], self.dead_codes)

    def as_json(self) -> dict[str, Any]:
        return {"rows": [row.as_json() for row in self.rows], "dead_codes": self.dead_codes}

    @classmethod
    def from_json(cls, kept: Mapping[str, Any]) -> Self:
        return cls([Effect.from_json(row) for row in kept["rows"]], kept["dead_codes"])


def rehearse(change: Change) -> Preview:
    """What the change would do. Nothing is changed."""
    return _run(change, keep=lambda _preview: False)


def attempt(change: Change, seen: str = "", picked: Collection[int] = ()) -> Preview:
    """Makes the change if `seen` is its preview's or, with none, if there is nothing to lose.

    Where two grades meet, one of the two pieces of work must be among the `picked`.
    """

    def keep(preview: Preview) -> bool:
        if not all(_is_picked(row, picked) for row in preview.rows):
            return False
        if seen:
            return seen == preview.seen
        losses = {loss for row in preview.rows for loss in row.losses}
        return not (change.final or preview.dead_codes or losses.difference(change.allowed))

    return _run(change, keep)


def confirm(change: Change, seen: str) -> Any:
    """Makes the change, and returns its result. Raises StaleError if its preview is no longer `seen`."""

    def keep(preview: Preview) -> bool:
        require_seen(seen, preview.seen, changed_since_preview())
        return True

    return _run(change, keep).result


def changed_since_preview() -> str:
    return _("The work changed after the preview, so nothing is changed. Look at the fresh preview.")


def _is_picked(row: Effect, picked: Collection[int]) -> bool:
    return not row.rivals or any(each.assignment in picked for each in row.rivals)


def _run(change: Change, keep: Callable[[Preview], bool]) -> Preview:
    labs, students = [lab.pk for lab in change.labs], [student.pk for student in change.students]
    with in_turn():
        _lock(change)
        before, codes = outlooks_in(labs, students or None), _unused_codes(students)
        result = change.make()
        rows = compare(before, outlooks_in(labs, students or None), change.merged, change.moved)
        dead = {student for _code, student in codes - _unused_codes(students)}
        preview = Preview(rows, sorted(dead), result=result)
        preview.made = keep(preview)
        if not preview.made:
            transaction.set_rollback(True)
    return preview


def _lock(change: Change) -> None:
    if change.students:
        lock_students(*change.students)
        return
    for lab in change.labs:
        lock_lab(lab)


def _unused_codes(students: Collection[int]) -> set[tuple[int, int]]:
    unused = SignInCode.objects.filter(user__in=students, expires_at__gt=timezone.now())
    return set(unused.values_list("pk", "user"))
