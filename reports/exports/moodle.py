"""Reads Moodle's offline grading worksheet, and writes it back as Moodle wants it."""

import csv
import io
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculations.tables.cells import fold, is_dash, is_number, tidy
from calculations.tables.decoding import decode
from calculations.tables.problems import Unreadable
from calculations.tables.sheets import Sheet, read_sheets
from calculations.tables.writing import as_text

from .moodle_text import without_backslash

HEADERS = {
    "identifier": ("Identifier", "Ідентифікатор"),
    "name": ("Full name", "Повна назва", "Повне ім’я"),
    "email": ("Email address", "Електронна пошта"),
    "grade": ("Grade", "Оцінка"),
    "maximum": ("Maximum Grade", "Максимальна оцінка"),
    "changeable": ("Grade can be changed", "Оцінка може бути змінена"),
    "feedback": ("Feedback comments", "Відгук - коментарем"),
}
_KEYS = {fold(header): key for key, headers in HEADERS.items() for header in headers}
_NO = (fold("No"), fold("Ні"))
_HEADER_WITHIN = 10  # rows


@dataclass(frozen=True)
class Worksheet:
    header: list[str]
    rows: list[list[str]]  # as they are in the file, and as wide as the header
    first_line: int  # of rows[0], from 1
    columns: dict[str, int]
    notes: list[str]
    # Lines that don't go back: Moodle would store their rounded grades and stripped feedback.
    left_out: set[int] = field(default_factory=set)

    @property
    def language(self) -> str:
        """Moodle finds its columns by their names, so it takes the file back only in this language."""
        return "en" if self.header[self.columns["identifier"]].isascii() else "uk"

    def cell(self, row: list[str], key: str) -> str:
        return tidy(row[self.columns[key]]) if key in self.columns else ""

    def is_locked(self, row: list[str]) -> bool:
        return fold(self.cell(row, "changeable")) in _NO

    def as_csv(self) -> bytes:
        out = io.StringIO()
        numbered = enumerate(self.rows, self.first_line)
        rows = [row for line, row in numbered if any(row) and line not in self.left_out]
        csv.writer(out).writerows(map(_kept, row) for row in (self.header, *rows))
        return out.getvalue().encode("utf-8-sig")


def _kept(cell: str) -> str:
    """Moodle's "-" for no date is no formula, but a student's online text may be."""
    harmless = is_dash(cell) or (cell.startswith("-") and is_number(cell))
    return without_backslash(cell if harmless else as_text(cell))


def _untrimmed(content: bytes, sheet: Sheet) -> list[list[str]]:
    """The reader tidies cells, and Moodle would take tidied feedback for new feedback."""
    if not sheet.separator:
        return sheet.rows
    try:
        return list(csv.reader(io.StringIO(decode(content)[0], newline=""), delimiter=sheet.separator))
    except csv.Error:
        return sheet.rows


def read_worksheet(content: bytes) -> Worksheet:
    """Raises Unreadable."""
    for sheet in read_sheets(content):
        rows = _untrimmed(content, sheet)
        for line, header in enumerate(rows[:_HEADER_WITHIN], 1):
            keys = [_KEYS.get(fold(cell)) for cell in header]
            if "identifier" in keys and "grade" in keys:
                body = [row + [""] * (len(header) - len(row)) for row in rows[line : len(sheet.rows) + 1]]
                return Worksheet(header, body, line + 1, _columns(keys, header), sheet.notes)
    raise Unreadable(
        _(
            "This is not a Moodle grading worksheet: it has no columns “Identifier” and “Grade”. "
            "Download it from the assignment, with Moodle in Ukrainian or English."
        )
    )


def _columns(keys: list[str | None], header: list[str]) -> dict[str, int]:
    columns = {key: place for place, key in enumerate(keys) if key}
    if twice := next((key for key in columns if keys.count(key) > 1), None):
        raise Unreadable(
            _("The worksheet has two columns “%(name)s”.") % {"name": header[columns[twice]][:60]}
        )
    if "maximum" not in columns:
        raise Unreadable(
            _(
                "The worksheet has no column “Maximum Grade”. "
                "Set the Moodle assignment to points, not a scale."
            )
        )
    if not columns.keys() & {"name", "email"}:
        raise Unreadable(
            _(
                "The worksheet has neither names nor email addresses. "
                "Reveal the students’ identities in Moodle."
            )
        )
    return columns
