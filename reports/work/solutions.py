"""A piece of work as a Solution: as far as its choices go, or in the student's own numbers."""

import copy
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.marking.history import options_of
from calculations.marking.judging import given_numbers, own_numbers
from calculations.marking.reading import UnreadableError, is_blank, read_number
from calculations.method_store import method_for
from calculations.methods.inputs import Choice, InputError, Option
from calculations.methods.items import Check, Finding, Item, Section, Step, applies
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import NoValueError, replay, solve
from calculations.models import Assignment, Lab
from clutchlab.site.errors import Forbidden
from reports.models import Marking, Submission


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
    options: list[Option] = field(default_factory=list)  # those that the teacher has left to the student

    @property
    def missing(self) -> list[Choice]:
        return [choice for choice in self.choices if choice.key not in self.right.inputs]


def progress_of(assignment: Assignment, typed: Mapping[str, str]) -> Progress:
    """`typed` is the choices. Whatever else it holds is ignored: a student sets no datum or constant."""
    lab, method = assignment.lab, method_for(assignment.lab.method)
    task = json.dumps([assignment.data, constants_of(lab, method), lab.sections, typed], sort_keys=True)
    return _progress(task, method, get_language())


def constants_of(lab: Lab, method: Method) -> dict[str, Any]:
    """A lab that has moved to another method may still hold constants of the one before."""
    return {key: value for key, value in lab.constants.items() if key in method.inputs}


@lru_cache(maxsize=512)
def _progress(task: str, method: Method, _language: str) -> Progress:
    """Saving a choice, writing the conclusions and submitting all share one solving. Nobody may change it."""
    data, constants, wanted, typed = json.loads(task)
    made, errors = _read(method.choices, typed)
    options = [option for key, option in options_of(method).items() if key not in constants]
    picked = {option.key: typed[option.key] for option in options if typed.get(option.key) in option.labels}
    try:
        right = solve(data, constants | made | picked, wanted, method, unfinished=True)
    except InputError as error:
        # Such as a column that an edition needs, and that the variant lacks.
        raise Forbidden(_("This variant can’t be solved: %(why)s") % {"why": error}) from error
    sections = [section for section in right.sections if section.is_for(right.values)]
    choices = [choice for section in sections for choice in section.choices if applies(choice, right.values)]
    errors = {choice.key: errors[choice.key] for choice in choices if choice.key in errors}
    errors |= {key: _worded(fault) for key, fault in right.faults.items()}
    return Progress(right, choices, errors, [option for option in options if option.key in right.inputs])


def _read(choices: Mapping[str, Choice], typed: Mapping[str, str]) -> tuple[dict[str, float], dict[str, str]]:
    made, errors = {}, {}
    for key, text in typed.items():
        if key in choices and not is_blank(str(text)):
            try:
                made[key] = choices[key].clean(read_number(str(text), choices[key].unit))
            except (UnreadableError, InputError) as error:
                errors[key] = str(error)
    return made, errors


def _worded(fault: InputError) -> str:
    if isinstance(fault, NoValueError):
        return _("With these choices “%(name)s” has no value.") % {"name": fault.step.name}
    return str(fault)


def in_own_numbers(right: Solution, answers: Mapping[str, str]) -> Solution:
    """It takes the inputs and the list of steps from `right`, and not one result."""
    numbers = own_numbers(tuple(step for step in right.steps if step.is_asked), answers)
    numbers |= given_numbers(right.steps, right.inputs | numbers)
    values = right.inputs | numbers
    outline = {section.key: _own_items(section, right.items(section), values) for section in right.sections}
    return Outlined(right.sections, right.inputs, numbers, outline, method=right.method)


def _own_items(section: Section, right: tuple[Item, ...], values: Mapping[str, Any]) -> tuple[Item, ...]:
    if not section.is_for(values):
        return right
    items: list[Item] = []
    for item in section.items:
        if isinstance(item, Finding) and item.work_out:
            continue  # it computes for itself, and could quote a value that is asked for
        # Whether a remark applies is a fact about the numbers, so the student's own decide it.
        if item in right if isinstance(item, Step | Choice) else applies(item, values):
            items.append(item)
        if isinstance(item, Check) and item.gate and right[-1] is item:
            break
    return tuple(items)


def as_marked(submission: Submission, marking: Marking | None) -> Submission:
    """With the task and the right values that the marking used. It is never to be saved."""
    if marking is None or not marking.task:
        return submission
    marked = copy.copy(submission)
    vars(marked).update(marking.task)
    return marked


def right_solution(submission: Submission) -> Solution:
    method = method_for(submission.method_version)
    return replay(submission.inputs, submission.results, submission.sections, method)


def own_solution(submission: Submission) -> Solution:
    return in_own_numbers(right_solution(submission), submission.typed.get("answers", {}))
