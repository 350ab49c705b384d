"""Variant data and choices in, a Solution out."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from django.utils.translation import gettext

from calculations.formula.tree import DomainError, MissingValue

from . import design
from .inputs import Choice, Constant, InputError, no_value
from .items import Check, Section, Step
from .known import NEWEST
from .method import Method
from .solution import Solution, live_items
from .soundness import operands_of, trees_of
from .variant import complete, default_of


class NoValueError(InputError):
    """A step whose formula has no value for these numbers."""

    def __init__(self, step: Step, why: DomainError) -> None:
        super().__init__(no_value(step.name, step.key, why))
        self.step = step


def solve(
    data: Mapping[str, Any],
    settings: Mapping[str, Any] | None = None,
    sections: Iterable[str] | None = None,
    method: Method = NEWEST,
    *,
    unfinished: bool = False,
) -> Solution:
    """`settings` holds any choices, constants and changed data. Unset choices are designed automatically.

    With `unfinished`, nothing is chosen: the solution goes as far as the choices made, and what
    can't be made or computed is in its `faults`. Raises InputError.
    """
    wanted = method.with_needs(sections)
    given = {
        key: _cleaned(key, value, method) for key, value in (settings or {}).items() if value is not None
    }
    changed_data = {column.key: given[column.key] for column in method.columns if column.key in given}
    values = starting_values({**data, **changed_data}, given, wanted, method)
    choices = [choice.key for section in wanted for choice in section.choices]
    values |= {key: given[key] for key in choices if key in given}

    # The lining is picked with an eye on all that follows from it, so the rest is worked out first.
    leading = method.sections[method.search.section]
    dependent = [section for section in wanted if leading in method.with_needs([section.key])]
    faults: dict[str, InputError] = {}
    for section in [section for section in wanted if section not in dependent] + dependent:
        if section is leading and not unfinished:
            values |= design.choose_linings(leading, dependent[1:], values, method.search)
        if section.is_for(values):
            faults |= _work(section, values, unfinished)
            if method.is_edition and not faults:
                faults |= _refuse_valueless(section, values, unfinished)
        if faults and not unfinished:
            raise next(iter(faults.values()))

    results = {step.key: values[step.key] for s in wanted for step in s.steps if step.key in values}
    inputs = {key: value for key, value in values.items() if key not in results}
    designed = frozenset(key for key in choices if key in values and key not in given)
    return Solution(wanted, inputs, results, method=method, faults=faults, designed=designed)


def starting_values(
    data: Mapping[str, Any],
    constants: Mapping[str, Any],
    sections: Iterable[Section],
    method: Method = NEWEST,
) -> dict[str, Any]:
    """The variant's data and the sections' constants, with defaults for those not given."""
    values = complete(data, method.columns)
    for constant in (*method.common, *(constant for section in sections for constant in section.constants)):
        given = constants.get(constant.key)
        value = default_of(constant, values) if given is None else constant.clean(given)
        if value is not None:
            values[constant.key] = value
    return values


def replay(
    inputs: Mapping[str, Any], results: Mapping[str, float], sections: Iterable[str], method: Method = NEWEST
) -> Solution:
    """A Solution that holds exactly these results: stored ones, or a student's own, perhaps not all."""
    return Solution(method.with_needs(sections), dict(inputs), dict(results), method=method)


def _cleaned(key: str, value: Any, method: Method) -> float | str:
    if key in method.inputs:
        return method.inputs[key].clean(value)
    if key in method.steps:
        message = gettext("“%(key)s” is computed, so it can't be set.")
        raise InputError(message % {"key": key}, key)
    message = gettext("The method has no input “%(key)s”.") % {"key": key[:40]}
    if close := get_close_matches(key, method.inputs):
        message += " " + gettext("Similar keys: %(keys)s.") % {"keys": ", ".join(close)}
    raise InputError(message, key)


def _work(section: Section, values: dict[str, Any], unfinished: bool) -> dict[str, InputError]:
    """Add the section's choices and results to the values. Returns its faults, by choice or by section."""
    if not unfinished and any(choice.key not in values for choice in section.choices):
        values |= design.best(section, values).choices
    faults = _refuse_impossible(section, values)
    for item in live_items(section, values):
        if not isinstance(item, Step):
            continue
        try:
            values[item.key] = item.formula.evaluate(values)
        except MissingValue:
            continue  # it follows from a choice not yet made, or from a step that a failed gate left out
        except DomainError as error:
            return faults | {section.key: NoValueError(item, error)}
    return faults


def _refuse_valueless(section: Section, values: dict[str, Any], unfinished: bool) -> dict[str, InputError]:
    """An edition's check, range or step that has no value must not drop out of the report unnoticed."""
    for item in live_items(section, values):
        is_computed = isinstance(item, Step) and item.key in values
        if is_computed or not isinstance(item, Check | Choice | Step):
            continue
        name = item.title if isinstance(item, Check) else item.name
        try:
            for tree in trees_of(item):
                tree.evaluate(values)
        except DomainError as error:
            return {section.key: InputError(no_value(name, item.key, error))}
        except MissingValue as error:
            is_unset = any(isinstance(q, Constant) and q.key == error.args[0] for q in operands_of(item))
            if is_unset and not unfinished:
                why = gettext("the constant %(key)s is not set") % {"key": error.args[0]}
                return {section.key: InputError(no_value(name, item.key, why))}
    return {}


def _refuse_impossible(section: Section, values: dict[str, Any]) -> dict[str, InputError]:
    faults = {}
    for requirement in section.requires:
        try:
            holds = requirement.holds(values)
        except KeyError:
            continue  # a choice that it needs is not made yet
        if not holds:
            key = requirement.blame.key
            faults[key] = InputError(str(requirement.message), key)
            values.pop(key, None)
    return faults
