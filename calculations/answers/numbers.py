"""One number, with the unit or the words that follow it."""

import re
from dataclasses import dataclass
from decimal import Decimal

from calculations.formula.units import DEGREE, Unit

from .reasons import UnreadableError
from .suffixes import scale_of

LONGEST = 60
LARGEST_POWER = 15

_POWER = r"10 ?(?:\^|\*\*) ?(?:\( ?([+-]?[0-9]+) ?\)|([+-]?[0-9]+))"
_DIGITS = r"(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]+)(?:[.,](?:[0-9]{3} (?=[0-9]))*[0-9]*)?|[.,][0-9]+"
_NUMBER = re.compile(
    rf"(?P<sign>[+-]?) ?(?:{_POWER}|(?P<digits>{_DIGITS})(?: ?[eEеЕ]([+-]?[0-9]+)| ?[·*×xXхХ] ?{_POWER})?)"
)
# "0, 182" and "0 ,182", but not "1, 2, 3" or "1,5, 2,5".
_STRAY_SPACE = re.compile(r"^([+-]? ?[0-9][0-9 ]*?) ?([.,]) ?(?=[0-9]+(?![0-9]|[.,] ?[0-9]))")
_SECOND_MARK = re.compile(r"[.,][0-9]")
_ANOTHER_NUMBER = re.compile(r"(?!\(?1 ?/ ?[^\W\d]|0 ?[CСcс]\b)[-+*/·×^:;=±.,…(xх ]*[0-9]")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MINUTES = re.compile(r"([0-9]{1,3}) ?° ?([0-5]?[0-9]) ?['’′](?: ?([0-5]?[0-9]) ?(?:\"|”|['’′]{2}))?")


@dataclass(frozen=True)
class Number:
    value: float
    grouped: float | None = None  # of "12,775": its value if the mark parts thousands
    has_unit: bool = False


def read_one(text: str, unit: Unit) -> Number:
    """A tidied text that begins with its number. Raises UnreadableError."""
    if unit.dimension == "angle" and (angle := _MINUTES.fullmatch(text)):
        degrees, minutes, seconds = (int(part or 0) for part in angle.groups())
        return Number((degrees + minutes / 60 + seconds / 3600) * DEGREE.factor / unit.factor, has_unit=True)
    text = _STRAY_SPACE.sub(r"\1\2", text)
    match = _NUMBER.match(text)
    if not match:
        raise UnreadableError("no_number", unit)
    if match.end() > LONGEST:
        raise UnreadableError("long", unit)
    if _SECOND_MARK.match(text, match.end()):
        raise UnreadableError("marks", unit)
    suffix = text[match.end() :].strip()
    if _ANOTHER_NUMBER.match(suffix):
        raise UnreadableError("several", unit)
    value = _value(match, unit) * scale_of(suffix, unit)
    two_ways = _THOUSANDS.fullmatch(match[0].lstrip("+- "))
    # Adding zero turns −0 into 0.
    return Number(float(value) + 0.0, float(1000 * value) if two_ways else None, bool(suffix))


def _value(match: re.Match[str], unit: Unit) -> Decimal:
    power = int(next(filter(None, match.group(2, 3, 5, 6, 7)), 0))
    plain_digits = re.sub("[ '’]", "", match["digits"] or "1").replace(",", ".")
    digits = Decimal(match["sign"] + plain_digits)
    if abs(power) > 2 * LARGEST_POWER or (digits and abs(digits.adjusted() + power) > LARGEST_POWER):
        raise UnreadableError("huge", unit)
    return digits.scaleb(power)
