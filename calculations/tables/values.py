"""One cell of a variant table, as the value of its column."""

import re
from functools import cache

from django.utils.translation import gettext as _

from calculations.formula.numbers import EXACT, show
from calculations.methods.inputs import Datum, InputError, Option
from calculations.methods.variant import COLUMNS

from .cells import Number, fold, is_dash, is_date, read_number
from .measures import Measure, factor, measure_for
from .problems import Unreadable, quoted
from .vocabulary import NONE_WORDS, OPTION_WORDS

# What "none" comes to. In an optional column it asks for the default.
NONE_MEANS = {"u_p": 1.0, "z_rivets": 0}
# Columns whose values run into thousands, and the least value that is believable as a decimal.
_THOUSANDS = {"m_a": 100, "m_0": 40, "m_trailer": 40, "n_N": 500, "n_M": 200, "M_emax": 5}
CONVERTED = 6  # significant figures kept after a change of unit
_DATE_SERIALS = (36_526, 55_153)  # the years 2000 to 2050, as Excel counts days
_NONE = frozenset(fold(word) for word in NONE_WORDS.split())
_VARIANT = re.compile(r"^(?:варіант|вариант|variant|вар\.)?[№# ]*", re.I)
_NOUNS = re.compile(
    r"\b(автомобіль|автомобиль|умови|условия|двигун|двигатель|conditions|duty|engine)\b", re.I
)


@cache
def _options(key: str) -> dict[str, str]:
    return {fold(word): value for value, spaced in OPTION_WORDS[key].items() for word in spaced.split()}


def option_value(key: str, text: str) -> str | None:
    return _options(key).get(fold(_NOUNS.sub("", text[:100])))


def is_none(text: str) -> bool:
    return is_dash(text) or fold(text[:20]) in _NONE


def _date(text: str) -> Unreadable:
    message = _(
        "“%(text)s” is a date: Excel probably made it out of a number. "
        "Give the column a number format and type the value again."
    )
    return Unreadable(message % {"text": quoted(text)})


def _option(column: Option, text: str) -> str:
    if value := option_value(column.key, text):
        return value
    options = ", ".join(str(label) for label in column.labels.values())
    raise Unreadable(_("“%(text)s” is not one of: %(options)s.") % {"text": quoted(text), "options": options})


def _scale(column: Datum, number: Number, measure: Measure | None, text: str) -> float:
    if number.unit and not (measure := measure_for(column.key, fold(number.unit))):
        raise Unreadable(_("“%(text)s” is not a number.") % {"text": quoted(text)})
    return factor(column, measure)


def _datum(column: Datum, text: str, measure: Measure | None) -> tuple[float, str]:
    if is_date(text):
        raise _date(text)
    number = read_number(_VARIANT.sub("", text).rstrip(")") if column.key == "number" else text)
    if number is None:
        raise Unreadable(_("“%(text)s” is not a number.") % {"text": quoted(text)})
    scale = _scale(column, number, measure, text)
    value, warning = number.value, ""
    if number.grouped and value * scale < _THOUSANDS.get(column.key, 0) and scale == 1:
        value = number.grouped
        warning = _("“%(text)s” was read as %(value)s: the mark is taken to part the thousands.")
    if number.lettered:
        warning = _("“%(text)s” has letters in place of digits, and was read as %(value)s.")
    if column.possible[1] <= 100 and value.is_integer() and _DATE_SERIALS[0] <= value <= _DATE_SERIALS[1]:
        raise _date(text)
    try:
        cleaned = column.clean(f"{value * scale:.{EXACT if scale == 1 else CONVERTED}g}")
    except InputError as error:
        raise Unreadable(str(error)) from None
    return cleaned, warning and warning % {"text": quoted(text), "value": show(value, EXACT)}


def read_extra(column: Datum, text: str, measure: Measure | None = None) -> tuple[float | None, str]:
    """Like `read_value`, for an extra column. Any of its cells may be empty."""
    return _datum(column, text, measure) if text and not is_none(text) else (None, "")


def read_value(key: str, text: str, measure: Measure | None = None) -> tuple[float | str | None, str]:
    """The value (None for a default), and a warning if it took a guess. Raises Unreadable."""
    column = COLUMNS[key]
    if text and not is_none(text):
        return (_option(column, text), "") if isinstance(column, Option) else _datum(column, text, measure)
    if column.default is not None:
        return None, ""
    if text and key in NONE_MEANS:
        return NONE_MEANS[key], ""
    if key == "u_p":
        return NONE_MEANS[key], _("The cell is empty, and was read as “no transfer box”.")
    raise Unreadable(_("A value is needed here: %(name)s (%(key)s).") % {"name": column.name, "key": key})
