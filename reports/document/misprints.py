"""Remarks on the printed manual's faults. Pages show them; a student's report doesn't."""

from collections import defaultdict
from contextlib import suppress

from calculations.formula.text import Rich
from calculations.methods.items import Prose, Step
from calculations.methods.solution import Solution

from .composer import Composer


def misprints_by_step(solution: Solution) -> dict[str, list[Rich]]:
    """Each remark follows the step that it is about. An edition has a manual of its own, so none."""
    method = solution.method
    found: dict[str, list[Rich]] = defaultdict(list)
    if method.is_edition:
        return found
    composer = Composer(solution.values, dict.fromkeys(method.works, ""), method=method)
    for section in solution.sections:
        last_step = ""
        for item in solution.items(section):
            if isinstance(item, Step):
                last_step = item.key
            elif last_step and isinstance(item, Prose) and item.is_on_the_manual:
                with suppress(KeyError):
                    found[last_step].append(composer.prose(item))
    return found
