"""The automatic design, as a suggestion to a student and as the measure of what can be passed."""

from collections.abc import Mapping

from calculations.formula.numbers import EXACT, show
from calculations.formula.tree import wrap
from calculations.marking.reference import automatic, best_statuses
from calculations.method_store import method_for
from calculations.methods.inputs import Choice
from calculations.methods.items import Step
from calculations.methods.solve import solve
from calculations.models import Assignment, Suggestions

from .solutions import constants_of

__all__ = ["best_statuses", "follows_a_step", "suggested_choices"]


def follows_a_step(choice: Choice) -> bool:
    """Whether its range is set by a result, which a suggested value would then betray."""
    return any(isinstance(q, Step) for end in (choice.low, choice.high) for q in wrap(end).quantities())


def suggested_choices(
    assignment: Assignment,
    kept: Mapping[str, float] | None = None,
    *,
    solution_open: bool = True,
    options: Mapping[str, str] | None = None,
) -> dict[str, str]:
    """The choices that aren't `kept`, as a student would type them. Raises InputError.

    While the solution is closed, there is one suggestion whatever is kept: one that answered
    to the student's values would be a way to probe the checks. A starting point doesn't answer to
    them either, or it would mend the student's design for them.
    """
    lab, kept = assignment.lab, kept or {}
    method = method_for(lab.method)
    constants = constants_of(lab, method) | dict(options or {})
    if kept and solution_open and lab.suggestions == Suggestions.ALLOWED:
        design = solve(assignment.data, {**constants, **kept}, lab.sections, method)
    else:
        design = automatic(assignment.data, constants, lab.sections, method)
    return {
        item.key: show(design.inputs[item.key], EXACT)
        for section in design.sections
        for item in design.items(section)
        if isinstance(item, Choice) and item.key not in kept and (solution_open or not follows_a_step(item))
    }
