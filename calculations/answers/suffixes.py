"""What follows a number: a unit, which scales it, or words, which don't."""

import re
from decimal import Decimal

from calculations.formula.units import NONE, Unit

from .reasons import UnreadableError
from .typing_habits import tidied
from .units import UnknownUnitError, factors, is_unit

_MULTIPLES = {re.compile(r"(?:тис|тыс|thousand)(?:яч\w*)?\b\.?", re.I): 1000, re.compile(r"млн\b\.?"): 10**6}
_WORD = re.compile(r"[(\[]?(?:[^\W\d_]+(?:[’'.-][^\W\d_]+)*|-)[.,;:!)\]]*")
# Any other word in the unit's place may be a mistyped unit, and dropping it would change the value.
_HARMLESS = re.compile(
    r"[-( ]*(?:приблизн|близько|орієнтовн|округл|заокругл|примерн|около|approx|about|round|рівно|точно"
    r"|відповід|ответ|answer|вийшло|виходить"
    r"|мабуть|здається|десь|умов[аи]|услови|норма|у норм|в норм|допуст|підход|достатн"
    r"|задовольн|виконує|за формул|за розрах|розрахунков|прийм|прийн|ok\b|ок\b"
    r"|момент|сил[аиі]\b|зусилл|тиск|напружен|радіус|діаметр|довжин|товщин|площ|мас[аи]\b|робот|потужн|нагрів"
    r"|температур|швидк|жорстк|кут|час\b|одиниц|результат|запас|torque|force|pressure|radius|diameter|units?\b)",
    re.I,
)
# These change a value, so they are never passed over.
_ARITHMETIC = re.compile(r"\b(?:pi|пі|π|[eеkк]|квадрат\w*|куб\w*|тис\w*|млн|мільйон\w*|половин\w*)\b", re.I)


def scale_of(suffix: str, unit: Unit) -> Decimal:
    """What the number is multiplied by to be in `unit`. Raises UnreadableError."""
    for word, multiple in _MULTIPLES.items():
        if found := word.match(suffix):
            return multiple * scale_of(suffix[found.end() :].strip(), unit)
    words = suffix.split()
    for count in range(len(words), 0, -1):
        typed, remark = " ".join(words[:count]).strip(",;: "), words[count:]
        if _is_remark(remark) and (factor := _factor(typed, unit)) is not None:
            return Decimal(str(factor))
    if not suffix.strip(". "):
        return Decimal(1)
    counted = unit.dimension == "number"  # «12 пружин», «1,5 раза»
    if _is_remark(words) and (counted or _HARMLESS.match(suffix)):
        return Decimal(1)
    raise UnreadableError("unit", unit)


def _is_remark(words: list[str]) -> bool:
    # A short word further on is more often a preposition than a unit.
    telling = [word for at, word in enumerate(words) if at == 0 or len(word) > 1]
    if any(is_unit(word.strip(",;:")) or _ARITHMETIC.search(word) for word in telling):
        return False
    return all(_WORD.fullmatch(word) for word in words) and not (len(words) > 1 and is_unit(words[-1]))


def _factor(typed: str, unit: Unit) -> float | None:
    """None where the text is no unit at all."""
    if typed and typed == tidied(str(unit)):
        return 1
    try:
        found = factors(typed, unit)
    except UnknownUnitError:
        return None
    if not found and " " in typed and is_unit(joined := typed.replace(" ", "")):
        found = factors(joined, unit)  # «к Н»
    if len(found) > 1:
        raise UnreadableError("ambiguous_unit", unit)
    if not found:
        raise UnreadableError("no_unit" if unit is NONE else "dimension", unit)
    return found.pop()
