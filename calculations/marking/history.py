"""What stood in the other fields when an answer was typed. It tells an answer out of date from a wrong one.

`Earlier` is {step: {key: text}}: for each answer, the choices and answers that it rests on and that have
changed since it was typed, as they were then. Texts are keyed by choice or by step, which never clash.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from calculations.answers.reading import UnreadableError, read_number
from calculations.methods.inputs import InputError, Option
from calculations.methods.method import Method

Earlier = Mapping[str, Mapping[str, str]]
ROUNDING = 0.005  # an answer that moves by less was only written to more or fewer figures


def number_in(text: str, key: str, method: Method) -> float | None:
    with suppress(UnreadableError, InputError):
        value = read_number(text, method.quantities[key].unit)
        return method.choices[key].clean(value) if key in method.choices else value
    return None


@lru_cache(maxsize=32)
def options_of(method: Method) -> dict[str, Option]:
    """The choices that are one of a few words. Left blank, such a one has its default."""
    return {option.key: option for section in method.outline for option in section.options}


@lru_cache(maxsize=32)
def _grounds(method: Method) -> dict[str, frozenset[str]]:
    """An option picks among formulas, where a tree doesn't show it, so its whole section rests on it."""
    return {
        step.key: step.rests_on | {option.key for option in section.options}
        for section in method.outline
        for step in section.steps
    }


def choices_in(texts: Mapping[str, str], method: Method) -> dict[str, float | str | None]:
    numbers = {key: number_in(text, key, method) for key, text in texts.items() if key in method.choices}
    words = {key: text or None for key, text in texts.items() if key in options_of(method)}
    return {**{key: number for key, number in numbers.items() if number is not None}, **words}


def after_change(
    earlier: Earlier, old: Mapping[str, str], new: Mapping[str, str], method: Method
) -> dict[str, dict[str, str]]:
    """`old` and `new` are all the choices and answers, before and after a change."""

    def same(key: str, one: str, other: str) -> bool:
        if one == other or key not in method.quantities:
            return one == other
        return number_in(one, key, method) == number_in(other, key, method)

    changed = {key for key in old.keys() | new.keys() if not same(key, old.get(key, ""), new.get(key, ""))}
    found = {}
    for key in new.keys() & method.steps.keys() - changed:
        then = dict(earlier.get(key, {}))
        for moved in changed & _grounds(method)[key]:
            # The first text counts: those after it may be half typed.
            if same(moved, then.setdefault(moved, old.get(moved, "")), new.get(moved, "")):
                del then[moved]
        if then:
            found[key] = then
    return found


def changed_under(key: str, earlier: Earlier, texts: Mapping[str, str], method: Method) -> list[str]:
    """The keys whose change puts an answer out of date. It never looks at the answer, so it is no check."""
    found = []
    for moved, text in earlier.get(key, {}).items():
        if moved in options_of(method):
            found.append(moved)
        if moved not in method.quantities:
            continue
        was, now = number_in(text, moved, method), number_in(texts.get(moved, ""), moved, method)
        slack = 0 if moved in method.choices else ROUNDING
        if was is not None and (now is None or not math.isclose(was, now, rel_tol=slack)):
            found.append(moved)
    return found
