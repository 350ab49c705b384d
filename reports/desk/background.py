"""What a reviewer should know around a submission: its versions, its lateness, its twins, like texts."""

from typing import Any

from calculations.models import Assignment
from calculations.teaching.twins import data_key
from reports.models import Defence, Review, Submission
from reports.work.attempts import attempts_used
from reports.work.reveal import solution_known
from reports.work.reviews import step_comments
from reports.work.typed import draft_of

from . import copying
from .changes import compare
from .marked_work import Sheet
from .rows import Row
from .wording import duration

SHOWN_MATCHES = 5
SHOWN_TWINS = 8


def decision_shown(decision: Review) -> dict[str, Any]:
    grade = decision.given
    rescaled = grade and grade.out_of != decision.out_of
    return {
        "review": decision,
        "grade": grade,
        "given_as": decision.on_scale(decision.out_of) if rescaled else None,
        "comments": step_comments(decision),
    }


def about(submission: Submission, sheet: Sheet) -> dict[str, Any]:
    assignment, method = submission.assignment, sheet.solution.method
    versions = list(assignment.submissions.only("assignment", "version", "submitted_at"))
    matches = [match for match in copying.matches_in(assignment.lab) if submission.pk in match.both]
    texts, row = copying.own_texts(submission.typed), _timing(assignment, versions)
    asked = [key for key in assignment.questions if key in method.questions]
    defence = Defence.objects.filter(submission__assignment=assignment).last()
    context = {
        "submission": submission,
        "assignment": assignment,
        "lab": assignment.lab,
        "sheet": sheet,
        "texts": [
            (copying.topic_title(topic, method), texts.get(topic, ""))
            for topic in dict.fromkeys([copying.CONCLUSIONS, *asked, *texts])
        ],
        "pairs": copying.side_by_side(matches[:SHOWN_MATCHES]),
        "more_pairs": len(matches) > SHOWN_MATCHES,
        "versions": versions,
        "newer": versions[-1] if versions[-1] != submission else None,
        "editable": versions[-1] == submission and not assignment.lab.group.archived,
        "row": row,
        "late": duration(row.lateness) if row.lateness else "",
        "other_method": method.name if method.key != assignment.lab.method else "",
        "defence": defence,
        "defence_mark": defence.on_scale(assignment.lab.max_grade) if defence else None,
        **_twins(submission),
        **_since_last_version(submission, sheet),
    }
    if sheet.calculates and not context["newer"]:
        context["revealed"] = solution_known(assignment)
        used = attempts_used(draft_of(assignment).attempts)
        for key, line in sheet.lines.items():
            line.attempts = used.get(key, 0)
    return context


def _timing(assignment: Assignment, versions: list[Submission]) -> Row:
    row = Row(assignment.student, member=True, due=assignment.due)
    row.extended = assignment.due != assignment.lab.deadline
    row.first_at, row.submitted_at = versions[0].submitted_at, versions[-1].submitted_at
    return row


def _design(inputs: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in inputs.items() if key != "number"}


def _twins(submission: Submission) -> dict[str, Any]:
    """Students with the same data. Those who also made the very same choices come first."""
    own, key = submission.assignment, data_key(submission.assignment.data)
    others = Assignment.objects.filter(lab=own.lab_id).exclude(pk=own.pk).order_by("pk")
    twins = [pk for pk, data in others.values_list("pk", "data") if data_key(data) == key]
    theirs = Submission.objects.filter(assignment__in=twins).values_list("assignment", "pk", "inputs")
    design = _design(submission.inputs)
    works = {assignment: (pk, _design(inputs) == design) for assignment, pk, inputs in theirs}
    listed = [(twin, *works.get(twin, (0, False))) for twin in twins]
    listed.sort(key=lambda each: (not each[2], not each[1]))
    shown = listed[:SHOWN_TWINS]
    loaded = others.select_related("student").defer("data").in_bulk([twin for twin, _work, _same in shown])
    return {
        "twins": [(loaded[twin], work, same) for twin, work, same in shown if twin in loaded],
        "more_twins": len(listed) - len(shown),
    }


def _since_last_version(submission: Submission, sheet: Sheet) -> dict[str, Any]:
    earlier = submission.assignment.submissions.filter(version__lt=submission.version).last()
    if earlier is None:
        return {}
    marking = earlier.markings.last()
    context: dict[str, Any] = {
        "earlier": earlier,
        "earlier_marking": marking,
        "changes": compare(Sheet(earlier, marking), sheet),
    }
    if returned := earlier.reviews.select_related("teacher").last():
        context["returned"] = decision_shown(returned)
        for key, text in returned.told_on_steps.items():
            if key in sheet.lines:
                sheet.lines[key].asked = text
    return context
