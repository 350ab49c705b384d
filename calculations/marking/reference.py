"""The same task with other choices: the automatic design's, which show what can be done, or earlier ones."""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from calculations.formula.tree import DomainError, MissingValue
from calculations.methods.inputs import Choice, Constant, InputError, Option
from calculations.methods.items import Status, Step
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve


def automatic(
    data: Mapping[str, Any], constants: Mapping[str, Any], sections: Iterable[str], method: Method
) -> Solution:
    """Raises InputError."""
    return _designed(json.dumps([data, constants, list(sections)], sort_keys=True), method)


@lru_cache(maxsize=512)
def _designed(task: str, method: Method) -> Solution:
    data, constants, sections = json.loads(task)
    return solve(data, constants, sections, method)


def _of_kind(solution: Solution, *kinds: type) -> dict[str, Any]:
    inputs = solution.method.inputs
    return {key: value for key, value in solution.inputs.items() if isinstance(inputs.get(key), kinds)}


def choices_of(solution: Solution) -> dict[str, float]:
    return _of_kind(solution, Choice)


def _task_of(solution: Solution) -> dict[str, Any]:
    return {key: value for key, value in solution.inputs.items() if key not in solution.method.choices}


def best_design(solution: Solution) -> Solution | None:
    sections = [section.key for section in solution.sections]
    try:
        return automatic(_task_of(solution), _of_kind(solution, Constant, Option), sections, solution.method)
    except InputError:
        return None


def best_statuses(solution: Solution) -> dict[str, Status]:
    """How each check comes out in the automatic design of the same task."""
    best = best_design(solution)
    return {verdict.key: verdict.status for verdict in best.verdicts} if best else {}


def with_choices(solution: Solution, changed: Mapping[str, float | str | None]) -> Solution:
    """None gives an option its default. Raises InputError."""
    settings = _of_kind(solution, Constant, Option, Choice) | dict(changed)
    sections = [section.key for section in solution.sections]
    return solve(_task_of(solution), settings, sections, solution.method, unfinished=True)


def cut_steps(solution: Solution) -> tuple[Step, ...]:
    """Asked steps that the choices made impossible, and not the variant: the automatic design has them.

    A step that a sound design merely has no need of, such as a booster's, is not among them.
    """
    stopped = {v.section for v in solution.verdicts if v.check.gate and v.status is Status.FAIL}
    impossible: dict[str, Step] = {}
    for section in solution.sections:
        for step in section.steps if section.is_for(solution.values) else ():
            if step.key in solution.results:
                continue
            if section.key in stopped or step.rests_on & impossible.keys() or _has_no_value(step, solution):
                impossible[step.key] = step
    # The automatic design is dear, and most solutions lack nothing.
    best = best_design(solution) if impossible else None
    return tuple(step for step in impossible.values() if best and step.is_asked and step.key in best.results)


def _has_no_value(step: Step, solution: Solution) -> bool:
    try:
        step.formula.evaluate(solution.values)
    except DomainError:
        return True
    except MissingValue:
        pass
    return False
