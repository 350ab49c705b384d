"""A group's grades, students by labs, in the same few queries whatever its size."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any

from django.db.models import F, Q
from django.utils import timezone

from calculations.models import Assignment, Group, Lab
from calculations.teaching.assigning import UNSUBMITTED
from calculations.teaching.deadlines import missed_by
from clutchlab.accounts.models import User, namesakes
from reports.models import Defence, Review, Submission
from reports.models.desk import stored_grade
from reports.points import Grade


@dataclass(slots=True)
class Cell:
    """One student in one lab."""

    lab: Lab
    stage: str
    overdue: bool  # nothing is handed in, and the time is up
    submission_id: int = 0  # of the newest version
    late: bool = False
    grade: Grade | None = None
    defence: str = ""  # a Defence.Outcome
    defence_mark: Grade | None = None


@dataclass(slots=True)
class Line:
    student: User
    member: bool
    namesake: bool
    cells: list[Cell | None]  # one a lab; None with no variant

    @property
    def total(self) -> Decimal | None:
        points = [cell.grade.points for cell in self.cells if cell and cell.grade]
        return sum(points, Decimal(0)) if points else None


@dataclass(frozen=True)
class Gradebook:
    labs: list[Lab]
    lines: list[Line]

    @property
    def maximum(self) -> int:
        return sum(lab.max_grade for lab in self.labs)

    def column(self, place: int) -> list[Cell]:
        return [cell for line in self.lines if (cell := line.cells[place])]

    def mean(self, place: int) -> Decimal | None:
        """Of the grades given."""
        points = [cell.grade.points for cell in self.column(place) if cell.grade]
        return sum(points, Decimal(0)) / len(points) if points else None


def gradebook_of(group: Group) -> Gradebook:
    """A hidden lab is left out until it has work in it."""
    labs = {
        lab.pk: lab for lab in group.labs.only("group", "number", "title", "deadline", "max_grade", "hidden")
    }
    assignments = Assignment.objects.filter(lab__in=list(labs))
    members = set(group.memberships.values_list("student", flat=True))
    cells, dues, placed, now = {}, {}, {}, timezone.now()
    for pk, lab_id, student, stage, extension in assignments.values_list(
        "pk", "lab", "student", "stage", "extension"
    ):
        lab = labs[lab_id]
        dues[pk] = lab.deadline and max(lab.deadline, extension or lab.deadline)
        overdue = bool(stage in UNSUBMITTED and student in members and missed_by(dues[pk], now))
        cells[pk] = placed[student, lab_id] = Cell(lab, stage, overdue)
    _add_work(list(labs), cells, dues)
    begun = {cell.lab.pk for cell in cells.values() if cell.submission_id}
    shown = [lab for lab in labs.values() if not lab.hidden or lab.pk in begun]
    everyone = Q(pk__in=group.memberships.values("student")) | Q(pk__in=assignments.values("student"))
    people = list(User.objects.filter(everyone).only("username", "last_name", "first_name", "patronymic"))
    alike = {person.pk for person in namesakes(people)}
    lines = [
        Line(
            person,
            person.pk in members,
            person.pk in alike,
            [placed.get((person.pk, lab.pk)) for lab in shown],
        )
        for person in sorted(people, key=lambda person: (person.sort_key, person.pk))
    ]
    return Gradebook(shown, lines)


def _add_work(labs: list[int], cells: dict[int, Cell], dues: dict[int, datetime | None]) -> None:
    # Each query runs from old to new, so the newest is what stays.
    submissions = Submission.objects.filter(assignment__lab__in=labs)
    for pk, assignment in submissions.values_list("pk", "assignment"):
        if cell := cells.get(assignment):
            cell.submission_id = pk
    maybe_late = submissions.filter(version=1, submitted_at__gt=F("assignment__lab__deadline"))
    for assignment, at in maybe_late.order_by().values_list("assignment", "submitted_at"):
        if cell := cells.get(assignment):
            cell.late = bool(missed_by(dues[assignment], at))
    newest = {cell.submission_id: cell for cell in cells.values()}
    of_group: dict[str, Any] = {"submission__assignment__lab__in": labs}
    graded = cache(stored_grade)  # a group's grades repeat
    for pk, *stored in Review.objects.filter(**of_group).values_list(
        "submission", "grade", "points", "out_of"
    ):
        if cell := newest.get(pk):
            cell.grade = graded(*stored, cell.lab.max_grade)
    sittings = Defence.objects.filter(**of_group)
    for assignment, outcome, points, out_of in sittings.values_list(
        "submission__assignment", "outcome", "points", "out_of"
    ):
        if cell := cells.get(assignment):
            cell.defence = outcome
            cell.defence_mark = None if points is None else graded(0, points, out_of, cell.lab.max_grade)
