"""A lab's grades as rows for a spreadsheet."""

from collections import Counter
from collections.abc import Collection
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.method_store import method_for
from calculations.models import Lab
from calculations.tables.writing import Page, Value, write_csv, write_xlsx
from clutchlab.accounts.models import User
from reports.desk.gradebook import gradebook_of
from reports.desk.mail import comments_of, feedback
from reports.desk.rows import STAGES, Row, rows_of
from reports.desk.wording import check_titles, duration, lab_name, lab_title
from reports.models import Review
from reports.points import HUNDRED, Grade, plain_number

from .moodle_text import as_html, without_backslash
from .points import rescaled


def reviews_of(lab: Lab) -> dict[int, Review]:
    reviews = Review.objects.filter(submission__assignment__lab=lab)
    return reviews.select_related("teacher", "author", "submission__assignment__lab").in_bulk()


def moodle_feedback(review: Review) -> str:
    return as_html("\n".join(feedback(review)))


def lab_table(lab: Lab) -> list[list[Value]]:
    reviews = reviews_of(lab)
    scale = "ECTS" if lab.max_grade == HUNDRED else _("Maximum grade")
    head: list[Value] = [
        *(_("Student"), _("Email address"), _("Variant"), pgettext("of a piece of work", "Status")),
        *(_("Grade"), scale, _("Automatic score"), _("Failed checks"), _("Submitted")),
        *(
            pgettext("of a piece of work", "Version"),
            _("Lateness"),
            _("Login"),
            _("Teacher"),
            _("Comment for the student"),
        ),
    ]
    return [head, *(_line(row, reviews.get(row.review_id)) for row in rows_of(lab))]


def _points(grade: Grade | None) -> Value:
    return plain_number(grade.points) if grade else None


def _line(row: Row, review: Review | None) -> list[Value]:
    status = str(STAGES[row.stage]) + ("" if row.member else f" ({_('left the group')})")
    scale = (row.given.letter or row.given.out_of) if row.given else ""
    failed = check_titles(row.failed, method_for(row.method)) if row.failed else ""
    teacher = review.signer.full_name if review else ""
    comments = "\n".join(comments_of(review)) if review else ""
    return [
        *(row.student.full_name, row.student.email, row.variant, status),
        *(_points(row.given), scale, row.score, failed),
        *(row.submitted_at, row.version or None, duration(row.lateness) if row.lateness else ""),
        row.student.username,
        teacher,
        comments,
    ]


def group_table(lab: Lab) -> list[list[Value]]:
    """Every student's grade in every lab of the group."""
    book = gradebook_of(lab.group)
    head: list[Value] = [_("Student"), *map(_column_title, book.labs)]
    lines: list[list[Value]] = [
        [line.student.full_name, *(_points(cell.grade if cell else None) for cell in line.cells)]
        for line in book.lines
    ]
    return [head, *lines]


def _column_title(lab: Lab) -> str:
    return lab_title(lab) + ("" if lab.max_grade == HUNDRED else f" (0–{lab.max_grade})")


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


def moodle_head(lab: Lab) -> list[str]:
    return [_("Email address"), _("Student"), lab_name(lab), _("Comment for the student")]


def moodle_csv(lab: Lab, maximum: Decimal | None = None, without: Collection[User] = ()) -> bytes:
    """Grades out of `maximum`, or else the lab's. None is empty, which could erase one given in Moodle."""
    known, _unknown = for_moodle(rows_of(lab))
    reviews = reviews_of(lab)
    lines: list[list[Value]] = [[*moodle_head(lab)]]
    for row in known:
        if row.given is None or row.student in without:
            continue
        grade = plain_number(rescaled(row.given.points, row.given.out_of, maximum or lab.max_grade))
        email, name = without_backslash(row.student.email), without_backslash(row.student.full_name)
        lines.append([email, name, grade, moodle_feedback(reviews[row.review_id])])
    return write_csv(lines)
