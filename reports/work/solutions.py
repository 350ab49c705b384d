"""A piece of work as a Solution: as far as its choices go, or in the student's own numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula.tree import DomainError, MissingValue
from calculations.marking.marker import own_numbers
from calculations.marking.reading import UnreadableError, is_blank, read_number
from calculations.methods.inputs import Choice, InputError
from calculations.methods.items import Check, Item, Section, Step, applies
from calculations.methods.registry import with_needs
from calculations.methods.solution import Solution, live_items
from calculations.methods.solve import replay, starting_values
from calculations.models import Assignment
from reports.models import Submission


@dataclass(frozen=True, eq=False)
class Outlined(Solution):
    """A Solution that is told which items it has."""

    outline: Mapping[str, tuple[Item, ...]]

    def items(self, section: Section) -> tuple[Item, ...]:
        return self.outline[section.key]

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return tuple(item for items in self.outline.values() for item in items if isinstance(item, Step))


@dataclass
class Progress:
    """The right values as far as the choices made so far give them. Nothing is chosen for the student."""

    right: Solution
    choices: list[Choice]  # all that are to be made
    errors: dict[str, str] = field(default_factory=dict)  # by the key of a choice, or else of a section

    @property
    def missing(self) -> list[Choice]:
        return [choice for choice in self.choices if choice.key not in self.right.inputs]


def progress_of(assignment: Assignment, typed: Mapping[str, str]) -> Progress:
    """`typed` is the choices. Whatever else it holds is ignored: a student sets no datum or constant."""
    sections = with_needs(assignment.lab.sections)
    values = starting_values(assignment.data, assignment.lab.constants, sections)
    choices: list[Choice] = []
    errors: dict[str, str] = {}
    for section in sections:
        if section.is_for(values):
            choices += (own := [choice for choice in section.choices if applies(choice, values)])
            errors |= _choose(section, own, typed, values) | _work_out(section, values)
    results = {step.key: values.pop(step.key) for s in sections for step in s.steps if step.key in values}
    whole = Solution(sections, values, results)
    outline = {
        section.key: tuple(i for i in whole.items(section) if not isinstance(i, Choice) or i.key in values)
        for section in sections
    }
    return Progress(Outlined(sections, values, results, outline), choices, errors)


def _choose(
    section: Section, choices: list[Choice], typed: Mapping[str, str], values: dict[str, Any]
) -> dict[str, str]:
    errors = {}
    for choice in choices:
        if not is_blank(text := str(typed.get(choice.key, ""))):
            try:
                values[choice.key] = choice.clean(read_number(text, choice.unit))
            except (UnreadableError, InputError) as error:
                errors[choice.key] = str(error)
    for requirement in section.requires:
        try:
            if not requirement.holds(values):
                errors[requirement.blame.key] = str(requirement.message)
                values.pop(requirement.blame.key, None)
        except KeyError:
            continue  # a choice that it needs is not made yet
    return errors


def _work_out(section: Section, values: dict[str, Any]) -> dict[str, str]:
    for item in live_items(section, values):
        if isinstance(item, Step):
            try:
                values[item.key] = item.formula.evaluate(values)
            except MissingValue:
                continue
            except DomainError:
                return {section.key: _("With these choices “%(name)s” has no value.") % {"name": item.name}}
    return {}


def in_own_numbers(right: Solution, answers: Mapping[str, str]) -> Solution:
    """It takes the inputs and the list of steps from `right`, and not one result."""
    numbers = own_numbers(tuple(step for step in right.steps if step.by_hand), answers)
    values = right.inputs | numbers
    outline = {section.key: _own_items(section, right.items(section), values) for section in right.sections}
    return Outlined(right.sections, right.inputs, numbers, outline)


def _own_items(section: Section, right: tuple[Item, ...], values: Mapping[str, Any]) -> tuple[Item, ...]:
    if not section.is_for(values):
        return right
    items: list[Item] = []
    for item in section.items:
        # Whether a remark applies is a fact about the numbers, so the student's own decide it.
        if item in right if isinstance(item, Step | Choice) else applies(item, values):
            items.append(item)
        if isinstance(item, Check) and item.gate and right[-1] is item:
            break
    return tuple(items)


def right_solution(submission: Submission) -> Solution:
    return replay(submission.inputs, submission.results, submission.sections)


def own_solution(submission: Submission) -> Solution:
    return in_own_numbers(right_solution(submission), submission.typed.get("answers", {}))
