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
from .moodle_text import reads_the_same
from .points import rescaled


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


def scaled(grade: int | Decimal, maximum: str, out_of: int = 100) -> str | None:
    """With the maximum's own decimal mark. None where the maximum is no positive number."""
    if not (most := _number(maximum)):
        return None
    return str(rescaled(grade, out_of, most)).replace(".", "," if "," in maximum else ".")


def fill(sheet: Worksheet, lab: Lab) -> Filling:
    """Writes the grade and the feedback of students with a decision, and leaves the other rows out."""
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
    sheet.left_out.update(line.number for line in (*filling.undecided, *filling.doubtful))
    return filling


def _write(sheet: Worksheet, cells: list[str], line: Line, review: Review) -> None:
    if note := _obstacle(sheet, cells, review):
        line.note = note
        return
    text, old_text = moodle_feedback(review), sheet.cell(cells, "feedback")
    sent_before = reads_the_same(old_text, text)
    if grade := review.given:
        before = sheet.cell(cells, "grade")
        line.grade = scaled(grade.points, sheet.cell(cells, "maximum"), grade.out_of) or ""
        unchanged = _number(before) == _number(line.grade) or (sent_before and _shows(before, line.grade))
        line.replaced = "" if unchanged else quoted(before)
        cells[sheet.columns["grade"]] = line.grade
    if "feedback" in sheet.columns:
        line.feedback_replaced = bool(old_text) and not sent_before
        cells[sheet.columns["feedback"]] = text


def _obstacle(sheet: Worksheet, cells: list[str], review: Review) -> str:
    """Why the row can't be filled, if it can't."""
    maximum, standing = sheet.cell(cells, "maximum"), sheet.cell(cells, "grade")
    if sheet.is_locked(cells):  # Moodle would skip the grade, and still post the feedback that names it
        return _("Moodle won’t let this grade change: it is locked or overridden in the gradebook.")
    if review.grade is not None and not _number(maximum):
        return _("The maximum grade “%(text)s” is not a positive number.") % {"text": quoted(maximum)}
    if review.grade is None and standing:
        message = _("The work is returned, but the worksheet still has the grade %(grade)s.")
        return message % {"grade": quoted(standing)}
    return ""


def _shows(downloaded: str, grade: str) -> bool:
    """Whether this is the grade as Moodle rounds it for the download."""
    shown, exact = _number(downloaded), _number(grade)
    return shown is not None and exact is not None and exact.quantize(shown, ROUND_HALF_UP) == shown
