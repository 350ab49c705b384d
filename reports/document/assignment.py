"""A course project's sheet of assignment."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.formula.text import Rich, Run, plain, statement
from calculations.methods.inputs import Datum, Option
from calculations.methods.solution import Solution
from calculations.methods.wording import default_task

from .composer import joined, typed_text
from .model import Block, Heading, Paragraph, TitlePage
from .names import gender_of
from .particulars import Particulars

_BLANK = "_" * 14


def assignment(solution: Solution, particulars: Particulars, page: TitlePage) -> list[Block]:
    """The sheet that the supervisor and the student sign. The dates are theirs to write in."""
    student = ", ".join(
        filter(None, [page.student, page.group and _("group %(name)s") % {"name": page.group}])
    )
    data = [_datum(column, solution) for column in solution.method.required if column.key != "number"]
    variant = page.variant and " (" + _("variant %(number)s") % {"number": page.variant} + ")"
    role = {
        "male": pgettext("male", "Student:"),
        "female": pgettext("female", "Student:"),
        "": _("Student:"),
    }[gender_of(page.student)]
    return [
        Heading(pgettext("sheet of a project", "Assignment"), "assignment", new_page=True),
        _item(role, plain(student or _BLANK * 2)),
        _item("1. " + _("Topic:"), plain(f"{page.topic.rstrip('.')}.")),
        _item("2. " + _("Data") + f"{variant}:", (*joined(data, Run("; ")), Run("."))),
        Paragraph((Run("3. " + _("What is to be done"), bold=True),), leads=True),
        *typed_text(particulars.task or default_task(solution.sections, solution.method)),
        _item("4. " + _("Given on:"), plain(f"{_BLANK}; " + _("due on:") + f" {_BLANK}.")),
        Paragraph(plain(_("Supervisor:") + f" {_BLANK} {page.teacher}"), leads=True),
        Paragraph(plain(f"{role} {_BLANK} {page.student}")),
    ]


def _item(label: str, text: Rich) -> Paragraph:
    return Paragraph((Run(label, bold=True), Run(" "), *text))


def _datum(column: Datum | Option, solution: Solution) -> Rich:
    value = solution.values[column.key]
    if isinstance(column, Option):
        return plain(f"{column.name} — {column.labels[value]}")
    return statement(column, value)
