"""What goes into a calculation: variant data, constants and the designer's choices."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field

from django.utils.translation import gettext

from calculations.formula.numbers import EXACT, show
from calculations.formula.tree import Operand, Quantity, Values, When, wrap
from calculations.formula.words import Words


class InputError(ValueError):
    """A value that can't be computed with. `key` names the input to blame, where there is one."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


def no_value(name: Words, key: str, why: object) -> str:
    message = gettext("With these values “%(name)s” (%(key)s) can't be computed: %(why)s.")
    return message % {"name": name, "key": key, "why": why}


@dataclass(frozen=True, eq=False, repr=False)
class Input(Quantity):
    _: KW_ONLY
    possible: tuple[float, float] = (1e-3, 1e6)  # beyond these a value is a typing slip, and is refused
    whole: bool = False
    assumed: bool = False  # the value or its default is our own assumption, not the sources'
    when: When | None = None  # shown only while this holds

    def clean(self, given: object) -> float:
        words = {"name": self.name, "key": self.key, "given": str(given)[:40]}
        try:
            value = float(str(given).strip().replace(",", ".").replace("−", "-"))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise InputError(gettext("“%(given)s” is not a number: %(name)s (%(key)s).") % words, self.key)
        low, high = self.possible
        if not low <= value <= high:
            message = gettext(
                "The value %(given)s is impossible: %(name)s (%(key)s) must be from %(low)s to %(high)s."
            )
            words |= {
                "given": show(value, EXACT),
                "low": show(low),
                "high": f"{show(high)} {self.unit}".strip(),
            }
            raise InputError(message % words, self.key)
        if self.whole and not value.is_integer():
            raise InputError(
                gettext("“%(given)s” is not a whole number: %(name)s (%(key)s).") % words, self.key
            )
        return int(value) if self.whole else value


@dataclass(frozen=True, eq=False, repr=False)
class Datum(Input):
    """A column of a variant table. One with a default is optional."""

    _: KW_ONLY
    default: Operand | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Constant(Input):
    """A constant or a limit, which a teacher may change. With no default it is used only when set."""

    _: KW_ONLY
    default: Operand | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Choice(Input):
    """A value that the designer picks from a range. Outside it, the value is computed and flagged."""

    _: KW_ONLY
    low: Operand
    high: Operand
    step: float = 0.1  # the round sizes that the automatic design tries
    headline: bool = False  # goes into the table of results
    note: Words = ""  # where the range comes from; a text template
    usual: Operand | None = None  # what the automatic design aims at, where that is not the middle

    def range(self, values: Values) -> tuple[float, float]:
        """Raises MissingValue while the range depends on something that has no value."""
        return wrap(self.low).evaluate(values), wrap(self.high).evaluate(values)


@dataclass(frozen=True, eq=False)
class Option:
    """An input that is one of a few words."""

    key: str
    name: Words
    labels: Mapping[str, Words]
    default: Callable[[Values], str] | None = None
    assumed: bool = field(default=False, kw_only=True)
    chosen: bool = field(default=False, kw_only=True)  # by the student, unless the teacher sets it

    def clean(self, given: object) -> str:
        value = str(given).strip().lower()
        if value not in self.labels:
            message = gettext("“%(given)s” is not allowed: %(name)s (%(key)s) must be one of %(options)s.")
            words = {
                "given": str(given)[:40],
                "name": self.name,
                "key": self.key,
                "options": ", ".join(self.labels),
            }
            raise InputError(message % words, self.key)
        return value

    def equals(self, value: str) -> When:
        return When(self.labels[value], lambda values: values[self.key] == value)
