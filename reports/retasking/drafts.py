"""What a change of task or of variant would do to work that is not handed in. It writes nothing."""

from collections.abc import Mapping
from copy import copy
from math import isclose
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.formula.words import Words
from calculations.marking.marker import asked, mark
from calculations.methods.items import Status
from calculations.methods.solution import Solution
from calculations.models import Assignment, Lab, Mode
from clutchlab.site.errors import Forbidden
from reports.work.solutions import Progress, progress_of

Findings = list[tuple[Words, list[str]]]  # a sentence, and the names for it

NAMED = 4  # a longer list is cut short
SAME = 1e-4  # a result that moves by less prints as it did
VERDICTS = {
    Status.PASS: gettext_lazy("Checks that would begin to pass: %(names)s."),
    Status.WARN: gettext_lazy("Checks that would get a remark: %(names)s."),
    Status.FAIL: gettext_lazy("Checks that would fail: %(names)s."),
}


def listed(names: list[str]) -> str:
    shown, more = "; ".join(names[:NAMED]), len(names) - NAMED
    return _("%(names)s and %(count)d more") % {"names": shown, "count": more} if more > 0 else shown


def worded(found: Findings) -> list[str]:
    return [str(sentence) % {"names": listed(names)} for sentence, names in found if names]


def effects_on_work(assignment: int, lab: int, data: Mapping[str, Any]) -> list[str]:
    """`effects_on_draft` by keys, for a lower layer."""
    work = (
        Assignment.objects.filter(pk=assignment, draft__isnull=False).select_related("lab", "draft").first()
    )
    changed = Lab.objects.filter(pk=lab).first()
    return effects_on_draft(work, changed, data) if work and changed else []


def effects_on_draft(
    assignment: Assignment, changed: Lab, data: Mapping[str, Any] | None = None
) -> list[str]:
    """Sentences for the teacher; none where the student would notice nothing. `data` is another variant's."""
    typed, moved = assignment.draft.typed, copy(assignment)
    moved.lab, moved.data = changed, data or assignment.data
    try:
        new = progress_of(moved, typed.get("choices", {}))
    except Forbidden as refusal:
        return [str(refusal)]
    try:
        old = progress_of(assignment, typed.get("choices", {}))
    except Forbidden:
        return [_("The variant can’t be solved now, and then it could.")]
    found = [*_of_design(old, new), *of_checks(old.right, new.right)]
    if changed.mode == Mode.CALCULATE:
        found += _of_answers(old.right, new.right, assignment, changed)
    elif assignment.lab.mode == Mode.CALCULATE:
        return [_("The student would see the right values, and type no answers."), *worded(found)]
    return worded(found)


def _of_design(old: Progress, new: Progress) -> Findings:
    before, after = {choice.key for choice in old.choices}, {choice.key for choice in new.choices}
    added = [choice for choice in new.missing if choice.key not in before]
    dropped = [choice for choice in old.choices if choice.key not in after and choice.key in old.right.inputs]
    refused = [why.rstrip(".") for key, why in new.errors.items() if key not in old.errors]
    was, now = old.right.results, new.right.results
    moved = [key for key in now if key in was and not isclose(was[key], now[key], rel_tol=SAME)]
    return [
        (_("Choices that would be refused: %(names)s."), refused),
        (_("New choices to make: %(names)s."), [str(choice.name) for choice in added]),
        (_("Choices no longer used: %(names)s."), [str(choice.name) for choice in dropped]),
        (
            _("Results that would change: %(names)s."),
            [str(new.right.method.steps[key].name) for key in moved],
        ),
    ]


def of_checks(old: Solution, new: Solution) -> Findings:
    was = {verdict.key: verdict.status for verdict in old.verdicts}
    changed = [verdict for verdict in new.verdicts if verdict.status is not was.get(verdict.key, Status.PASS)]
    return [
        (sentence, [verdict.title for verdict in changed if verdict.status is status])
        for status, sentence in VERDICTS.items()
    ]


def _of_answers(old: Solution, new: Solution, assignment: Assignment, changed: Lab) -> Findings:
    answers, history = assignment.draft.typed.get("answers", {}), assignment.draft.trail.get("earlier")
    before = {step.key for step in asked(old)} if assignment.lab.mode == Mode.CALCULATE else set()
    was, now = (mark(solution, answers, changed.tolerance, history) for solution in (old, new))
    lost, gained, added = [], [], []
    for step in asked(new):
        if step.key not in before:
            added.append(str(step.name))
        elif was[step.key].status.credited and not now[step.key].status.credited:
            lost.append(str(step.name))
        elif now[step.key].status.credited and not was[step.key].status.credited:
            gained.append(str(step.name))
    return [
        (_("Answers that would turn wrong: %(names)s."), lost),
        (_("Answers that would turn right: %(names)s."), gained),
        (_("New steps to calculate: %(names)s."), added),
    ]
