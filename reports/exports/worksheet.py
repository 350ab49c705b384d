"""Fills a lab's grades and feedback into the teacher's own Moodle worksheet, and says what it did."""

import re
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from calculations.models import Lab
from calculations.tables.problems import quoted
from reports.desk.rows import STAGES, Row, rows_of
from reports.models import Review

from .gradebook import moodle_feedback, reviews_of
from .matching import match
from .moodle import Worksheet


@dataclass
class Line:
    number: int
    name: str
    email: str
    row: Row | None = None
    by_name: bool = False
    grade: str = ""  # as written into the file
    replaced: str = ""  # another grade that was there
    feedback_replaced: bool = False
    note: str = ""


@dataclass
class Filling:
    filled: list[Line] = field(default_factory=list)
    undecided: list[Line] = field(default_factory=list)
    doubtful: list[Line] = field(default_factory=list)
    absent: list[Row] = field(default_factory=list)  # graded here, and with no row in the file


def _number(text: str) -> Decimal | None:
    return Decimal(text.replace(",", ".")) if re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,5})?", text) else None


def scaled(grade: int, maximum: str) -> str | None:
    """With the maximum's own decimal mark. None where the maximum is no positive number."""
    if not (most := _number(maximum)):
        return None
    points = min((most * grade / 100).quantize(Decimal("0.01"), ROUND_HALF_UP), most)
    return str(points).replace(".", "," if "," in maximum else ".")


def fill(sheet: Worksheet, lab: Lab) -> Filling:
    """Changes only the grade and the feedback, and only for students with a decision."""
    rows = {row.student: row for row in rows_of(lab)}
    reviews, filling = reviews_of(lab), Filling()
    listed = [
        (cells, Line(number, sheet.cell(cells, "name"), sheet.cell(cells, "email")))
        for number, cells in enumerate(sheet.rows, sheet.first_line)
        if any(cell.strip() for cell in cells)
    ]
    matches = match([(line.name, line.email) for _cells, line in listed], list(rows))
    for (cells, line), found in zip(listed, matches, strict=True):
        if found.student is None:
            line.note = found.doubt
            filling.doubtful.append(line)
            continue
        line.row, line.by_name = rows.pop(found.student), not found.by_email
        if review := reviews.get(line.row.review_id):
            _write(sheet, cells, line, review)
            (filling.doubtful if line.note else filling.filled).append(line)
        else:
            line.note = str(STAGES[line.row.stage])
            filling.undecided.append(line)
    filling.absent = [row for row in rows.values() if row.grade is not None]
    return filling


def _write(sheet: Worksheet, cells: list[str], line: Line, review: Review) -> None:
    if review.grade is not None:
        maximum, before = sheet.cell(cells, "maximum"), sheet.cell(cells, "grade")
        if (grade := scaled(review.grade, maximum)) is None:
            line.note = _("The maximum grade “%(text)s” is not a positive number.") % {
                "text": quoted(maximum)
            }
            return
        line.replaced = quoted(before) if _number(before) != _number(grade) else ""
        line.grade = cells[sheet.columns["grade"]] = grade
    elif standing := sheet.cell(cells, "grade"):
        message = _("The work is returned, but the worksheet still has the grade %(grade)s.")
        line.note = message % {"grade": quoted(standing)}
        return
    if "feedback" in sheet.columns:
        text = moodle_feedback(review)
        line.feedback_replaced = sheet.cell(cells, "feedback") not in ("", text)
        cells[sheet.columns["feedback"]] = text
