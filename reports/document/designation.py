"""A document's designation and title, from the department's patterns."""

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
    code = _filled(pattern, values)
    note = pgettext("designation: an explanatory note", "EN")
    return code if part else f"{code} {note}"


def own_title(form: Form, page: TitlePage) -> str:
    """Empty where the department keeps the standard one. What isn't known is a line to write on."""
    values = {"number": page.lab_number, "variant": page.variant, "group": page.group, "year": page.year}
    return _filled(form.title, {name: value or "___" for name, value in values.items()})


def _filled(pattern: str, values: dict[str, str]) -> str:
    return FIELD.sub(lambda field: values.get(field[1], field[0]), pattern)
