"""One queue of all that waits for a teacher, across their labs, oldest first."""

from dataclasses import dataclass

from django.db.models import BooleanField, Count, ExpressionWrapper, Q, QuerySet
from django.utils import timezone

from calculations.models import Lab, Stage
from calculations.teaching.deadlines import missed_by
from clutchlab.accounts.models import User
from clutchlab.site.text import alphabetical
from reports.models import Marking, Submission
from reports.models.work import newest_versions

from .wording import duration

_LAB = ("number", "title", "deadline", "max_grade", "group__name")
_STUDENT = ("username", "last_name", "first_name", "patronymic")
_COLUMNS = (
    *("version", "submitted_at", "assignment__extension", "assignment__variant_number"),
    *(f"assignment__lab__{name}" for name in _LAB),
    *(f"assignment__student__{name}" for name in _STUDENT),
)


def waiting_for(teacher: User) -> QuerySet[Submission]:
    labs = Lab.objects.filter(group__teachers=teacher, group__archived=False)
    works = newest_versions().filter(assignment__stage=Stage.SUBMITTED, assignment__lab__in=labs)
    return _listed(works).order_by("submitted_at", "pk")


def _listed(works: QuerySet[Submission]) -> QuerySet[Submission]:
    return works.select_related("assignment__lab__group", "assignment__student").only(*_COLUMNS)


@dataclass(frozen=True)
class Entry:
    work: Submission
    score: float | None = None
    reader: User | None = None  # a colleague who has it open

    @property
    def submission_id(self) -> int:
        return self.work.pk

    @property
    def student(self) -> User:
        return self.work.assignment.student

    @property
    def lab(self) -> Lab:
        return self.work.assignment.lab

    @property
    def waited(self) -> str:
        return duration(timezone.now() - self.work.submitted_at)

    @property
    def late(self) -> str:
        """Only a first version can be late."""
        past = missed_by(self.work.assignment.due, self.work.submitted_at)
        return duration(past) if past and self.work.version == 1 else ""


def entries(works: list[Submission], readers: dict[int, User]) -> list[Entry]:
    scores = dict(Marking.objects.filter(submission__in=works).values_list("submission", "score"))
    return [Entry(work, scores.get(work.pk), readers.get(work.pk)) for work in works]


def labs_with_work(teacher: User) -> list[Lab]:
    """Each with `waiting`, its count."""
    labs = Lab.objects.filter(
        group__teachers=teacher, group__archived=False, assignments__stage=Stage.SUBMITTED
    )
    counted = labs.select_related("group").only(*_LAB).annotate(waiting=Count("assignments"))
    return sorted(counted, key=lambda lab: (alphabetical(lab.group.name), lab.number))


def around(submission: Submission, teacher: User, taken: set[int]) -> tuple[Entry | None, ...]:
    """The work before and after this one, and the next to decide on, which is not among `taken`."""
    at, others = submission.submitted_at, waiting_for(teacher).exclude(assignment=submission.assignment_id)
    is_later = Q(submitted_at__gt=at) | Q(submitted_at=at, pk__gt=submission.pk)
    order = list(others.values_list("pk", ExpressionWrapper(is_later, BooleanField())))
    before, after = [pk for pk, later in order if not later], [pk for pk, later in order if later]
    onward = next((pk for pk in after + before if pk not in taken), 0)
    wanted = before[-1] if before else 0, after[0] if after else 0, onward
    works = _listed(Submission.objects.all()).in_bulk(wanted)
    return tuple(Entry(works[pk]) if pk in works else None for pk in wanted)
