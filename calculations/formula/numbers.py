"""Numbers as a report prints them: half-up, about four figures, in the active language."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

from django.utils.translation import get_language

FIGURES = 4
EXACT = 10  # enough figures to show a typed value as it was typed
MINUS = "−"
NO_VALUE = "—"  # where a table's row lies outside its formula's domain
NBSP = "\u00a0"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDE = Context(prec=400)


def decimal_mark() -> str:
    return "." if (get_language() or "uk").startswith("en") else ","


def rounded(value: float, figures: int = FIGURES) -> Decimal:
    """Round half-up. Whole digits are kept below ten million: 16231, not 16230."""
    # Twelve figures drop binary noise, so that 2.4999999999999996 rounds as 2.5 does.
    exact = Decimal(f"{value:.12g}")
    if not exact:
        return Decimal(0)
    place = exact.adjusted() - figures + 1
    if exact.adjusted() < 7:
        place = min(place, 0)
    return exact.quantize(Decimal(1).scaleb(place), ROUND_HALF_UP, _WIDE)


def number_parts(value: float, figures: int = FIGURES) -> tuple[str, int]:
    """The digits to print, and the power of ten that follows them (0 for none)."""
    number = rounded(value, figures)
    power = number.adjusted() if number and not -4 <= number.adjusted() < 7 else 0
    return _digits(number.scaleb(-power).normalize()), power


def _digits(number: Decimal) -> str:
    digits = f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}"
    return digits.replace(",", NBSP).replace(".", decimal_mark()).replace("-", MINUS)


def show(value: float, figures: int = FIGURES) -> str:
    if not math.isfinite(value):
        return NO_VALUE
    digits, power = number_parts(value, figures)
    return f"{digits}·10{str(power).translate(_SUPERSCRIPTS)}" if power else digits


def show_fixed(value: float, places: int) -> str:
    """A table column's number, with the same decimal places in every row."""
    if not math.isfinite(value):
        return NO_VALUE
    number = Decimal(f"{value:.12g}").quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _WIDE)
    return _digits(number or abs(number))
