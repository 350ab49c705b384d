"""Numbers as people type them. What is read depends on the text and the unit alone, never on the answer."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula.units import NONE, Unit

from .typed_units import UnknownUnitError, factors

LONGEST = 60
LARGEST_POWER = 15

REASONS = {
    "long": _("The text is too long for a number."),
    "no_number": _("No number is found here. Type it in digits."),
    "marks": _(
        "With more than one comma or point the number is ambiguous. Use one decimal mark, "
        "and spaces or nothing between thousands."
    ),
    "several": _("This looks like several numbers or an expression. Type the one number that it comes to."),
    "huge": _("The number is too large or too small to be a result. Check its power of ten."),
    "unit": _("The unit after the number is not recognised. Correct it, or leave it out."),
    "ambiguous_unit": _("The unit can be read in two ways. Mind its capital letters, or leave it out."),
    "dimension": _("The unit measures something else: this quantity is in %(unit)s."),
    "no_unit": _("This quantity has no unit. Type the number alone."),
}

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWER = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_SIGNS = str.maketrans(dict.fromkeys("−–—‒‐‑", "-") | dict.fromkeys("⋅∙•", "·"))
_POWER = r"10 ?(?:\^|\*\*) ?(?:\( ?([+-]?[0-9]+) ?\)|([+-]?[0-9]+))"
_DIGITS = r"(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]+)(?:[.,](?:[0-9]{3} (?=[0-9]))*[0-9]*)?|[.,][0-9]+"
_NUMBER = re.compile(
    rf"(?P<sign>[+-]?) ?(?:{_POWER}|(?P<digits>{_DIGITS})(?: ?[eEеЕ]([+-]?[0-9]+)| ?[·*×xXхХ] ?{_POWER})?)"
)


class UnreadableError(ValueError):
    def __init__(self, reason: str, unit: Unit) -> None:
        super().__init__(why(reason, unit))
        self.reason = reason


def why(reason: str, unit: Unit) -> str:
    return str(REASONS.get(reason, gettext("The text can’t be read as a number."))) % {"unit": unit}


def is_blank(text: str) -> bool:
    return not _tidied(text)


@lru_cache(maxsize=4096)  # a live update reads every answer of the work again
def read_number(text: str, unit: Unit = NONE) -> float:
    """The value in `unit`. A comma is always a decimal mark. Raises UnreadableError."""
    if len(text.strip()) > LONGEST:
        raise UnreadableError("long", unit)
    tidy = _tidied(text).lstrip("=≈~ ")
    match = _NUMBER.match(tidy)
    if not match:
        raise UnreadableError("no_number", unit)
    rest = tidy[match.end() :].strip()
    if re.match(r"[.,][0-9]", tidy[match.end() :]):
        raise UnreadableError("marks", unit)
    if re.match(r"(?!1 ?/ ?[^\W\d])[-+*/·×^:;=±.,…(xх ]*[0-9]", rest):
        raise UnreadableError("several", unit)
    power = int(next(filter(None, match.group(2, 3, 5, 6, 7)), 0))
    digits = Decimal(match["sign"] + re.sub("[ '’]", "", match["digits"] or "1").replace(",", "."))
    if abs(power) > 2 * LARGEST_POWER or (digits and abs(digits.adjusted() + power) > LARGEST_POWER):
        raise UnreadableError("huge", unit)
    value = digits.scaleb(power)
    return float(value * Decimal(str(_factor(rest, unit))) if rest.strip(".") else value) + 0.0


def _tidied(text: str) -> str:
    # Normalising first would turn 10³ into 103, and º into a letter.
    text = _RAISED.sub(lambda raised: "^" + raised[0].translate(_LOWER), text).replace("º", "°")
    text = unicodedata.normalize("NFKC", text.replace("˚", "°")).translate(_SIGNS)
    return " ".join("".join(sign for sign in text if unicodedata.category(sign) != "Cf").split())


def _factor(typed: str, unit: Unit) -> float:
    try:
        found = factors(typed, unit)
    except UnknownUnitError:
        raise UnreadableError("unit", unit) from None
    if len(found) > 1:
        raise UnreadableError("ambiguous_unit", unit)
    if not found:
        raise UnreadableError("no_unit" if unit is NONE else "dimension", unit)
    return found.pop()
