"""The desk's filter and order. They live in the address, so a review can go on in the same order."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words
from calculations.tables.cells import fold, words

from .grades import PASS_MARK, suggested
from .rows import STAGES, Row

LONGEST_SEARCH = 100
_PLACES = {stage: place for place, stage in enumerate(STAGES)}
# None goes last in either direction.
SORTS: dict[str, Callable[[Row], Any]] = {
    "name": lambda row: row.student.sort_key,
    "variant": lambda row: row.variant,
    "status": lambda row: _PLACES[row.stage],
    "submitted": lambda row: row.submitted_at,
    "late": lambda row: row.lateness,
    "score": lambda row: row.score,
    "failed": lambda row: len(row.failed) if row.submission_id else None,
    "grade": lambda row: row.given,
}
MARKS: dict[str, tuple[Words, Callable[[Row], object]]] = {
    "late": (_("Late or overdue"), lambda row: row.lateness),
    "failed": (_("With failed checks"), lambda row: row.failed),
    "low": (_("Score under 60"), lambda row: row.score is not None and suggested(row.score) < PASS_MARK),
    "extended": (_("With an extension"), lambda row: row.extended),
    "again": (_("Submitted again"), lambda row: row.version > 1),
    "suggested": (_("Used suggestions"), lambda row: row.suggested),
    "shown": (_("Answers seen beforehand"), lambda row: row.shown),
    "twins": (_("With a twin variant"), lambda row: row.twins),
}
FLAGGED = ("suggested", "shown", "twins")  # these need `flags.add_flags`


@dataclass(frozen=True)
class Arrangement:
    q: str = ""  # part of a name, or a variant's number
    status: str = ""
    only: str = ""
    sort: str = ""  # a key of SORTS, after a minus for descending; by name if empty

    @classmethod
    def read(cls, query: Mapping[str, Any]) -> "Arrangement":
        status, only, sort = (query.get(name, "") for name in ("status", "only", "sort"))
        return cls(
            " ".join(query.get("q", "")[:LONGEST_SEARCH].split()),
            status if status in STAGES else "",
            only if only in MARKS else "",
            sort if sort.removeprefix("-") in SORTS else "",
        )

    @property
    def filters(self) -> bool:
        return bool(self.q or self.status or self.only)

    @property
    def query(self) -> str:
        given = {name: value for name, value in vars(self).items() if value}
        return f"?{urlencode(given)}" if given else ""

    def but(self, **changes: str) -> str:
        return replace(self, **changes).query or "?"

    def apply(self, rows: list[Row]) -> list[Row]:
        """`rows` come by name, and ties stay so."""
        if self.status:
            rows = [row for row in rows if row.stage == self.status]
        if self.only:
            rows = [row for row in rows if MARKS[self.only][1](row)]
        if self.q.isdecimal():
            rows = [row for row in rows if row.variant == int(self.q)]
        elif parts := words(self.q):
            rows = [row for row in rows if all(part in fold(row.student.full_name) for part in parts)]
        if not self.sort:
            return rows
        key = SORTS[self.sort.removeprefix("-")]
        known = sorted((row for row in rows if key(row) is not None), key=key, reverse=self.sort[0] == "-")
        return known + [row for row in rows if key(row) is None]


def neighbours(
    rows: list[Row], assignment_id: int, taken: Container[int] = ()
) -> tuple[Row | None, Row | None, Row | None]:
    """The work before and after this one, and the next that waits for a decision, going round the list.

    That last goes past the submissions that are `taken` by colleagues.
    """
    rows = [row for row in rows if row.submission_id]
    place = next((place for place, row in enumerate(rows) if row.assignment_id == assignment_id), None)
    before, after = ([], rows) if place is None else (rows[:place], rows[place + 1 :])
    waiting = next((row for row in after + before if row.waiting and row.submission_id not in taken), None)
    return (before[-1] if before else None), (after[0] if after else None), waiting
