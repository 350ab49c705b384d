"""A lab's grades as rows for a spreadsheet."""

from collections import Counter
from html import escape

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.models import Lab
from calculations.tables.writing import Page, Value, write_csv, write_xlsx
from reports.desk.grades import ects
from reports.desk.mail import feedback
from reports.desk.rows import STAGES, Row, rows_of
from reports.desk.wording import check_titles, duration
from reports.models import Review


def reviews_of(lab: Lab) -> dict[int, Review]:
    return Review.objects.filter(submission__assignment__lab=lab).select_related("teacher").in_bulk()


def moodle_feedback(review: Review) -> str:
    """Moodle shows feedback as HTML, where a teacher's "q<p" would open a tag."""
    return escape("\n".join(feedback(review)), quote=False).replace("\n", "<br>")


def lab_name(lab: Lab) -> str:
    return _("Lab %(number)d") % {"number": lab.number}


def lab_table(lab: Lab) -> list[list[Value]]:
    reviews = reviews_of(lab)
    head: list[Value] = [
        *(_("Student"), _("Email address"), _("Variant"), pgettext("of a piece of work", "Status")),
        *(_("Grade"), "ECTS", _("Automatic score"), _("Failed checks"), _("Submitted")),
        *(
            pgettext("of a piece of work", "Version"),
            _("Lateness"),
            _("Login"),
            _("Teacher"),
            _("Comment for the student"),
        ),
    ]
    return [head, *(_line(row, reviews.get(row.review_id)) for row in rows_of(lab))]


def _line(row: Row, review: Review | None) -> list[Value]:
    status = str(STAGES[row.stage]) + ("" if row.member else f" ({_('left the group')})")
    return [
        *(row.student.full_name, row.student.email, row.variant, status),
        *(row.grade, "" if row.grade is None else ects(row.grade), row.score, check_titles(row.failed)),
        *(row.submitted_at, row.version or None, duration(row.lateness) if row.lateness else ""),
        row.student.username,
        *((review.teacher.full_name, review.comment) if review else ("", "")),
    ]


def group_table(lab: Lab) -> list[list[Value]]:
    """Every student's grade in every lab of the group."""
    labs = list(lab.group.labs.all())
    grades = [{row.student: row.grade for row in rows_of(each)} for each in labs]
    students = sorted({student for column in grades for student in column}, key=lambda s: (s.sort_key, s.pk))
    head: list[Value] = [_("Student"), *(f"{lab_name(each)}. {each.title}" for each in labs)]
    lines: list[list[Value]] = [[s.full_name, *(column.get(s) for column in grades)] for s in students]
    return [head, *lines]


def workbook(lab: Lab) -> bytes:
    return write_xlsx(
        Page(lab_name(lab), lab_table(lab), frozen_columns=1),
        Page(_("All labs"), group_table(lab), frozen_columns=1),
    )


def for_moodle(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Graded students whom Moodle can find by an address of their own, and those whom it can't."""
    uses = Counter(row.student.email.casefold() for row in rows)
    known: list[Row] = []
    unknown: list[Row] = []
    for row in rows:
        if row.grade is not None:
            (known if row.student.email and uses[row.student.email.casefold()] == 1 else unknown).append(row)
    return known, unknown


def moodle_csv(lab: Lab) -> bytes:
    """It has no empty grade, which could erase one that was given in Moodle."""
    known, _unknown = for_moodle(rows_of(lab))
    reviews = reviews_of(lab)
    head = [_("Email address"), _("Student"), lab_name(lab), _("Comment for the student")]
    lines: list[list[Value]] = [
        [row.student.email, row.student.full_name, row.grade, moodle_feedback(reviews[row.review_id])]
        for row in known
    ]
    return write_csv([head, *lines])
