"""Finds which choices move a new check, so that its verdict can say what to change."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from calculations.editions.samples import solutions_for
from calculations.formula.tree import DomainError, MissingValue, Values, wrap
from calculations.methods.changes import Replace
from calculations.methods.inputs import Choice
from calculations.methods.items import Check, Step
from calculations.methods.method import Method
from calculations.methods.sampling import varied

_MOST_CHOICES = 3


def advice_for(keys: Iterable[str], method: Method, samples: Values) -> Iterator[Replace]:
    """Tried on sample variants, since a formula's shape alone doesn't tell."""
    for section in method.outline:
        checks = [check for check in section.checks if check.key in keys]
        if not checks:
            continue
        solved = [solution.values for solution in solutions_for(method, [section.key], samples)]
        for check in checks:
            effects = {choice: _effect(check, choice, solved) for choice in _choices_in(check, method)}
            strongest = sorted(filter(effects.get, effects), key=lambda c: -abs(effects[c]))[:_MOST_CHOICES]
            yield Replace(
                f"check:{check.key}",
                rises_with=tuple(choice for choice in strongest if effects[choice] > 0),
                falls_with=tuple(choice for choice in strongest if effects[choice] < 0),
            )


def _margin(check: Check) -> Step:
    limit, _side = check.limits[0]
    return Step("check margin", "", "", formula=check.value - wrap(limit.bound))


def _choices_in(check: Check, method: Method) -> list[Choice]:
    keys = _margin(check).rests_on
    return [choice for choice in method.choices.values() if choice.key in keys]


def _effect(check: Check, choice: Choice, solved: list[dict[str, float]]) -> float:
    """How far a tenth of the choice's range moves the value against its limit; 0 if samples disagree."""
    margin, effects = _margin(check), []
    for values in solved:
        with suppress(MissingValue, DomainError, KeyError):
            low, high = choice.range(values)
            before = margin.formula.evaluate(values)
            after = varied([margin], values, **{choice.key: values[choice.key] + (high - low) / 10})[
                margin.key
            ]
            moved = float(after - before) / (abs(check.value.evaluate(values)) or 1)
            effects.append(moved if abs(moved) > 1e-6 else 0)
    agree = all(effect >= 0 for effect in effects) or all(effect <= 0 for effect in effects)
    return sum(effects) if agree else 0
