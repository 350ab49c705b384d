"""The automatic design, as a suggestion to a student and as the measure of what can be passed."""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from calculations.formula.numbers import EXACT, show
from calculations.formula.tree import wrap
from calculations.method_store import method_for
from calculations.methods.inputs import Choice, Constant, InputError, Option
from calculations.methods.items import Status, Step
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from calculations.models import Assignment


@lru_cache(maxsize=512)
def _designed(task: str, method: Method) -> Solution:
    data, constants, sections = json.loads(task)
    return solve(data, constants, sections, method)


def _automatic(
    data: Mapping[str, Any], constants: Mapping[str, Any], sections: Iterable[str], method: Method
) -> Solution:
    return _designed(json.dumps([data, constants, list(sections)], sort_keys=True), method)


def best_statuses(solution: Solution) -> dict[str, Status]:
    """How each check comes out in the automatic design of the same task."""
    inputs = solution.method.inputs
    constants = {k: v for k, v in solution.inputs.items() if isinstance(inputs.get(k), Constant | Option)}
    data = {k: v for k, v in solution.inputs.items() if not isinstance(inputs.get(k), Choice)}
    try:
        best = _automatic(data, constants, (section.key for section in solution.sections), solution.method)
    except InputError:
        return {}
    return {verdict.key: verdict.status for verdict in best.verdicts}


def follows_a_step(choice: Choice) -> bool:
    """Whether its range is set by a result, which a suggested value would then betray."""
    return any(isinstance(q, Step) for end in (choice.low, choice.high) for q in wrap(end).quantities())


def suggested_choices(
    assignment: Assignment, kept: Mapping[str, float] | None = None, *, solution_open: bool = True
) -> dict[str, str]:
    """The choices that aren't `kept`, as a student would type them. Raises InputError.

    While the solution is closed, there is one suggestion whatever is kept: one that answered
    to the student's values would be a way to probe the checks.
    """
    lab, kept = assignment.lab, kept or {}
    method = method_for(lab.method)
    if kept and solution_open:
        design = solve(assignment.data, {**lab.constants, **kept}, lab.sections, method)
    else:
        design = _automatic(assignment.data, lab.constants, lab.sections, method)
    return {
        item.key: show(design.inputs[item.key], EXACT)
        for section in design.sections
        for item in design.items(section)
        if isinstance(item, Choice) and item.key not in kept and (solution_open or not follows_a_step(item))
    }
