"""Where each student of a lab stands, in the same few queries whatever the group's size."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words
from calculations.methods.items import Status
from calculations.models import Lab, Stage
from calculations.teaching.deadlines import missed_by
from clutchlab.accounts.models import User, namesakes
from reports.models import Marking, Review, Submission
from reports.models.desk import stored_grade
from reports.points import Grade

NO_VARIANT = "none"
# In the order of what needs the teacher.
STAGES: dict[str, Words] = {
    **{s.value: s.label for s in (Stage.SUBMITTED, Stage.RETURNED, Stage.DRAFT, Stage.NEW)},
    NO_VARIANT: _("Without a variant"),
    Stage.ACCEPTED.value: Stage.ACCEPTED.label,
}


@dataclass(slots=True)
class Row:
    """One student. All from `submission_id` on is about the newest version."""

    student: User
    member: bool  # false for one who left the group, and whose work stays
    namesake: bool = False
    stage: str = NO_VARIANT
    assignment_id: int = 0
    variant: int | None = None
    due: datetime | None = None
    extended: bool = False
    first_at: datetime | None = None
    submission_id: int = 0
    version: int = 0
    submitted_at: datetime | None = None
    after_reveal: bool = False
    score: float | None = None
    tolerance: float | None = None
    failed: tuple[str, ...] = ()  # keys of checks
    review_id: int = 0
    grade: int | None = None  # out of 100
    given: Grade | None = None  # out of the lab's maximum
    method: str = ""
    # These three are filled by `flags.add_flags`.
    suggested: str = ""  # what use was made of suggestions, in a sentence
    shown: int = 0  # answers entered after they were shown
    twins: int = 0  # other students with the same data

    @property
    def waiting(self) -> bool:
        return self.stage == Stage.SUBMITTED

    @property
    def lateness(self) -> timedelta | None:
        """Of the first version, since a return is the teacher's doing; with none, how long it is overdue."""
        if not (self.first_at or self.member):
            return None
        return missed_by(self.due, self.first_at)

    @property
    def reworked_late(self) -> bool:
        return bool(self.submitted_at and missed_by(self.due, self.submitted_at) and not self.lateness)


def rows_of(lab: Lab) -> list[Row]:
    """By name."""
    assignments = list(lab.assignments.only("lab", "student", "variant_number", "extension", "stage"))
    memberships = lab.group.memberships.values_list("student", flat=True)
    people = User.objects.filter(Q(pk__in=memberships) | Q(pk__in=lab.assignments.values("student")))
    members = set(memberships)
    rows = {
        person.pk: Row(person, person.pk in members)
        for person in people.only("username", "last_name", "first_name", "patronymic", "email")
    }
    for person in namesakes([row.student for row in rows.values()]):
        rows[person.pk].namesake = True
    by_assignment = {}
    for assignment in assignments:
        if row := rows.get(assignment.student_id):
            row.assignment_id, row.variant = assignment.pk, assignment.variant_number
            row.stage, row.due = assignment.stage, assignment.due
            row.extended = row.due != lab.deadline
            by_assignment[assignment.pk] = row
    _add_work(lab, by_assignment)
    return sorted(rows.values(), key=lambda row: (row.student.sort_key, row.student.pk))


def _add_work(lab: Lab, rows: dict[int, Row]) -> None:
    # Each query runs from old to new, so the newest is what stays.
    submissions = Submission.objects.filter(assignment__lab=lab)
    columns = ("pk", "assignment", "version", "submitted_at", "after_reveal", "method_version")
    for pk, assignment, version, at, after_reveal, method in submissions.values_list(*columns):
        if row := rows.get(assignment):
            row.submission_id, row.version, row.submitted_at, row.after_reveal = pk, version, at, after_reveal
            row.first_at, row.method = row.first_at or at, method
    newest = {row.submission_id: row for row in rows.values()}
    markings = Marking.objects.filter(submission__assignment__lab=lab)
    last_marking = {}
    for pk, marking, score, tolerance in markings.values_list("submission", "pk", "score", "tolerance"):
        last_marking[pk] = marking
        if row := newest.get(pk):
            row.score, row.tolerance = score, tolerance
    reviews = Review.objects.filter(submission__assignment__lab=lab)
    decisions = reviews.values_list("submission", "pk", "grade", "points", "out_of")
    for pk, review, grade, points, out_of in decisions:
        if row := newest.get(pk):
            row.review_id, row.grade = review, grade
            row.given = stored_grade(grade, points, out_of, lab.max_grade)
    # Most work fails nothing, and the database can see that without our parsing its JSON.
    failing = submissions.filter(checks__icontains=f'"{Status.FAIL}"').order_by()
    for pk, checks in failing.values_list("pk", "checks"):
        if row := newest.get(pk):
            row.failed = failed_keys(checks)
    # Marked again under changed limits: the newest marking's checks count.
    retasked = markings.filter(task__has_key="checks")
    for pk, marking, checks in retasked.values_list("submission", "pk", "task__checks"):
        if (row := newest.get(pk)) and marking == last_marking.get(pk):
            row.failed = failed_keys(checks)


def failed_keys(checks: list[dict[str, Any]]) -> tuple[str, ...]:
    return tuple(check["key"] for check in checks if check["status"] == Status.FAIL)
