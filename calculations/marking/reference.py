"""The same task with other choices: the automatic design's, which show what can be done, or earlier ones."""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from calculations.methods.inputs import Choice, Constant, InputError, Option
from calculations.methods.items import Check, Section, Status, Step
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


def with_choices(solution: Solution, changed: Mapping[str, float]) -> Solution:
    """Raises InputError."""
    settings = _of_kind(solution, Constant, Option, Choice) | dict(changed)
    sections = [section.key for section in solution.sections]
    return solve(_task_of(solution), settings, sections, solution.method, unfinished=True)


def cut_steps(solution: Solution) -> tuple[Step, ...]:
    """Asked steps that the choices made impossible: the automatic design has them, and this one doesn't."""
    task = _task_of(solution)
    absent = [
        step
        for section in solution.sections
        for step in section.steps
        if step.is_asked and step.key not in solution.results and not _ruled_out(section, step, task)
    ]
    # The automatic design is dear, and most solutions lack nothing.
    best = best_design(solution) if absent else None
    return tuple(step for step in absent if best and step.key in best.results)


def may_lack_checks(solution: Solution) -> bool:
    """Whether some check is not made here that other choices might bring in."""
    task, judged = _task_of(solution), {verdict.key for verdict in solution.verdicts}
    return any(
        check.key not in judged and not _ruled_out(section, check, task)
        for section in solution.sections
        for check in section.checks
    )


def _ruled_out(section: Section, item: Step | Check, task: Mapping[str, Any]) -> bool:
    """Whether the variant and the constants leave the item out, whatever is chosen."""
    try:
        return not section.is_for(task) or (item.when is not None and not item.when.holds(task))
    except KeyError:
        return False
