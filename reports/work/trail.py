"""How a draft came to be as it is. `Draft.trail` holds, where there is anything to hold:

earlier     see calculations.marking.history
suggested   {choice: the value that a suggestion last put there}
shown       {step: a key of exposure.WAYS}, for an answer entered after its value was on show
designed    a digest of the data, once the work has been saved in the design mode

A submission's trail has the first three, and
rule        the lab's rule for suggestions when it was handed in
kept        the choices that are as suggested, and `choices`, how many there are in all
reissues    [{"at", "was"}]: when the name on its title page was corrected, and from what
"""

from collections.abc import Mapping
from typing import Any

from calculations.marking.history import after_change, number_in
from calculations.marking.reference import choices_of
from calculations.marking.scores import left_as_suggested
from calculations.method_store import method_for
from calculations.methods.solution import Solution
from calculations.models import Assignment, Mode
from reports.models import Draft

from .exposure import data_digest


def numbers_typed(typed: Mapping[str, Any]) -> dict[str, str]:
    return {**typed.get("choices", {}), **typed.get("answers", {})}


def retype(assignment: Assignment, draft: Draft, typed: dict[str, Any], shown: Mapping[str, str]) -> None:
    """Give the draft its new text, and note what follows from that. `shown` is by section."""
    old, new = numbers_typed(draft.typed), numbers_typed(typed)
    method, trail = method_for(assignment.lab.method), dict(draft.trail)
    if assignment.lab.mode == Mode.DESIGN:
        trail["designed"] = data_digest(assignment.data)
    if old != new and (typed["answers"] or "earlier" in trail):
        trail["earlier"] = after_change(trail.get("earlier", {}), old, new, method)
        trail["shown"] = flags = dict(trail.get("shown", {}))
        for section in method.outline:
            for key in (step.key for step in section.steps if old.get(step.key) != new.get(step.key)):
                now = number_in(new.get(key, ""), key, method)
                if now == number_in(old.get(key, ""), key, method):
                    continue
                flags.pop(key, None)
                if now is not None and section.key in shown:
                    flags[key] = shown[section.key]
    draft.typed, draft.trail = typed, {name: kept for name, kept in trail.items() if kept}


def note_suggested(assignment: Assignment, draft: Draft, choices: Mapping[str, str]) -> None:
    method = method_for(assignment.lab.method)
    values = {key: number_in(text, key, method) for key, text in choices.items() if key in method.choices}
    found = {key: value for key, value in values.items() if value is not None}
    draft.trail = draft.trail | {"suggested": draft.trail.get("suggested", {}) | found}


def handed_in(
    assignment: Assignment, draft: Draft, typed: Mapping[str, Any], solution: Solution
) -> dict[str, Any]:
    """A submission's trail. `typed` is the part of the draft that is handed in."""
    keys = numbers_typed(typed)
    trail: dict[str, Any] = {"rule": str(assignment.lab.suggestions)}
    for name in ("earlier", "suggested", "shown"):
        if kept := {key: value for key, value in draft.trail.get(name, {}).items() if key in keys}:
            trail[name] = kept
    if "suggested" in trail:
        trail |= {
            "kept": left_as_suggested(solution, trail["suggested"]),
            "choices": len(choices_of(solution)),
        }
    return trail
