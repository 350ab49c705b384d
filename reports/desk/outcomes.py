"""What is drafted, handed in and graded, for the preview of a change."""

from collections.abc import Sequence
from typing import Any

from calculations.models import Assignment
from clutchlab.site.stale import digest
from reports.models import Defence, Draft, Marking, Review, Submission


def outcomes_of(work: Sequence[Assignment]) -> dict[int, dict[str, Any]]:
    """By the work's key, those fields of an Outlook that come from this package, and `first_at`."""
    found: dict[int, dict[str, Any]] = {each.pk: {} for each in work}
    for pk in Draft.objects.filter(assignment__in=work).values_list("assignment", flat=True):
        found[pk]["draft"] = True
    # Each query runs from old to new, so the newest is what stays.
    newest = {}
    for version in Submission.objects.filter(assignment__in=work).only(
        "assignment", "submitted_at", "checks"
    ):
        outcome = found[version.assignment_id]
        outcome.setdefault("first_at", version.submitted_at)
        outcome["versions"] = outcome.get("versions", 0) + 1
        newest[version.assignment_id] = version
    versions = {version.pk: version for version in newest.values()}
    markings = {each.submission_id: each for each in Marking.objects.filter(submission__in=versions)}
    for pk, marking in markings.items():
        found[versions[pk].assignment_id] |= {"score": marking.score, "marks": _marks(versions[pk], marking)}
    scales = {each.pk: each.lab.max_grade for each in work}
    for review in Review.objects.filter(submission__in=versions):
        pk = versions[review.submission_id].assignment_id
        grade = review.on_scale(scales[pk])
        found[pk] |= {"grade": review.grade, "points": float(grade.points) if grade else None}
    sittings = Defence.objects.filter(submission__assignment__in=work)
    for pk, sitting in sittings.values_list("submission__assignment", "pk"):
        found[pk]["defence"] = sitting
    return found


def _marks(version: Submission, marking: Marking) -> str:
    checks = {check["key"]: check["status"] for check in marking.task.get("checks", version.checks)}
    return digest(checks, {key: step["status"] for key, step in marking.steps.items()})
