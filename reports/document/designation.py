"""A document's designation, from the department's pattern."""

from django.utils.translation import pgettext

from .form import FIELD, Form
from .model import TitlePage


def designation(form: Form, page: TitlePage, part: int = 0) -> str:
    """That of a part's drawing, or with no part that of the report."""
    kinds = {"lab": pgettext("designation", "LW"), "project": pgettext("designation", "CP")}
    values = {
        "kind": kinds[form.kind],
        "year": page.year[-2:],
        "group": page.group,
        "number": page.lab_number.zfill(2),
        "variant": page.variant.zfill(2),
        "part": f"{part:03}",
    }
    pattern = form.designation
    if part and "{part}" not in pattern:
        pattern += ".{part}"  # or every drawing would have the same one
    code = FIELD.sub(lambda field: values.get(field[1], field[0]), pattern)
    note = pgettext("designation: an explanatory note", "EN")
    return code if part else f"{code} {note}"
