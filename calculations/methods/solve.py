"""Variant data and choices in, a Solution out."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from django.utils.translation import gettext

from calculations.formula.tree import DomainError, MissingValue

from . import design
from .inputs import InputError
from .items import Section, Step
from .registry import INPUTS, STEPS, with_needs
from .sections.linings import SECTION as LININGS
from .solution import Solution, live_items
from .variant import COLUMNS, complete, default_of, g


def solve(
    data: Mapping[str, Any],
    settings: Mapping[str, Any] | None = None,
    sections: Iterable[str] | None = None,
) -> Solution:
    """`settings` holds any choices, constants and changed data. Unset choices are designed automatically.

    Raises InputError.
    """
    wanted = with_needs(sections)
    given = {key: _cleaned(key, value) for key, value in (settings or {}).items() if value is not None}
    values = starting_values({**data, **{key: given[key] for key in given if key in COLUMNS}}, given, wanted)
    values |= {c.key: given[c.key] for section in wanted for c in section.choices if c.key in given}

    # The lining is picked with an eye on all that follows from it, so the rest is worked out first.
    dependent = [section for section in wanted if LININGS in with_needs([section.key])]
    for section in [section for section in wanted if section not in dependent]:
        _work(section, values)
    if dependent:
        values |= design.choose_linings(dependent[0], dependent[1:], values)
    for section in dependent:
        _work(section, values)

    results = {step.key: values[step.key] for s in wanted for step in s.steps if step.key in values}
    return Solution(wanted, {key: value for key, value in values.items() if key not in results}, results)


def starting_values(
    data: Mapping[str, Any], constants: Mapping[str, Any], sections: Iterable[Section]
) -> dict[str, Any]:
    """The variant's data and the sections' constants, with defaults for those not given."""
    values = complete(data)
    for constant in (g, *(constant for section in sections for constant in section.constants)):
        given = constants.get(constant.key)
        value = default_of(constant, values) if given is None else constant.clean(given)
        if value is not None:
            values[constant.key] = value
    return values


def replay(inputs: Mapping[str, Any], results: Mapping[str, float], sections: Iterable[str]) -> Solution:
    """A Solution that holds exactly these results: stored ones, or a student's own, perhaps not all."""
    return Solution(with_needs(sections), dict(inputs), dict(results))


def _cleaned(key: str, value: Any) -> float | str:
    if key in INPUTS:
        return INPUTS[key].clean(value)
    if key in STEPS:
        message = gettext("“%(key)s” is computed, so it can't be set.")
        raise InputError(message % {"key": key}, key)
    message = gettext("The method has no input “%(key)s”.") % {"key": key[:40]}
    if close := get_close_matches(key, INPUTS):
        message += " " + gettext("Similar keys: %(keys)s.") % {"keys": ", ".join(close)}
    raise InputError(message, key)


def _work(section: Section, values: dict[str, Any]) -> None:
    if not section.is_for(values):
        return
    if any(choice.key not in values for choice in section.choices):
        values |= design.best(section, values).choices
    for requirement in section.requires:
        if not requirement.holds(values):
            raise InputError(str(requirement.message), requirement.blame.key)
    for item in live_items(section, values):
        if not isinstance(item, Step):
            continue
        try:
            values[item.key] = item.formula.evaluate(values)
        except MissingValue:
            continue  # it follows from a step that a failed gate left out
        except DomainError as error:
            message = gettext("With these values “%(name)s” (%(key)s) can't be computed: %(why)s.")
            raise InputError(message % {"name": item.name, "key": item.key, "why": error}) from error
