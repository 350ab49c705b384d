from decimal import Decimal
from typing import Any, ClassVar, Self, TypeVar

from django.conf import settings
from django.db import models

from calculations.method_store import method_for
from calculations.models import Lab
from clutchlab.accounts.models import User
from reports.points import HUNDRED, Grade, rescale, signed

from .work import Submission

__all__ = ["OpenWork", "Review", "SavedComment"]

Row = TypeVar("Row", bound=models.Model)


def points_field(**options: Any) -> Any:
    return models.DecimalField(max_digits=8, decimal_places=2, **options)


class NotUndone(models.Manager[Row]):
    def get_queryset(self) -> models.QuerySet[Row]:
        return super().get_queryset().filter(undone_at=None)


class Review(models.Model):
    """A teacher's decision. Changing it adds a row; the newest that is not undone counts."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reviews")
    teacher = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    accepted = models.BooleanField()
    grade = models.PositiveSmallIntegerField(null=True, blank=True)  # out of 100, when accepted
    comment = models.TextField(max_length=5000, blank=True)
    step_comments = models.JSONField(default=dict)  # {step or choice key: text}
    created_at = models.DateTimeField(auto_now_add=True)
    # The grade as it was given, so that a change of the lab's maximum loses nothing. Null: see `grade`.
    points = points_field(null=True, blank=True)
    out_of = models.PositiveSmallIntegerField(default=HUNDRED)
    base = points_field(null=True, blank=True)  # the points before those of the saved comments
    saved = models.JSONField(default=list)  # copies of the saved comments given: see SavedComment.as_given
    # Who wrote the comments, where `teacher` only changed the grade or a saved comment.
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # The decision that this row repeats, after a change of one of its saved comments.
    revises = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    undone_at = models.DateTimeField(null=True, blank=True)
    undone_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )

    objects: ClassVar[NotUndone[Self]] = NotUndone()
    with_undone: ClassVar[models.Manager["Review"]] = models.Manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(accepted=True, grade__isnull=False, grade__lte=100)
                | models.Q(accepted=False, grade=None),
                name="graded_when_accepted",
            )
        ]

    def __str__(self) -> str:
        return f"{self.submission}: {self.grade}"

    def on_scale(self, maximum: int) -> Grade | None:
        return stored_grade(self.grade, self.points, self.out_of, maximum)

    @property
    def given(self) -> Grade | None:
        """Out of the lab's present maximum."""
        return self.on_scale(self.submission.assignment.lab.max_grade)

    @property
    def signer(self) -> User:
        """Whose name stands under the comments."""
        return self.author or self.teacher

    @property
    def decision_id(self) -> int:
        """The same for a decision and for the rows that revise it."""
        return self.revises_id or self.pk

    def keep_signer_of(self, earlier: "Review") -> None:
        if earlier.signer != self.teacher:
            self.author = earlier.signer

    @property
    def told(self) -> str:
        """All that the student is told of the work as a whole."""
        return self._told("", self.comment)

    @property
    def told_on_steps(self) -> dict[str, str]:
        keys = [*self.step_comments, *(each["key"] for each in self.saved if each["key"])]
        return {key: self._told(key, self.step_comments.get(key, "")) for key in keys}

    def _told(self, key: str, typed: str) -> str:
        lines = [self._with_points(each) for each in self.saved if each["key"] == key]
        return "\n".join(filter(None, [*lines, typed]))

    def _with_points(self, comment: dict[str, Any]) -> str:
        points = Decimal(comment["points"])
        if points and self.accepted:
            points = rescale(points, self.out_of, self.submission.assignment.lab.max_grade)
        return f"{comment['text']} ({signed(points)})" if points and self.accepted else str(comment["text"])


def stored_grade(grade: int | None, points: Decimal | None, out_of: int, maximum: int) -> Grade | None:
    """From a Review's columns."""
    if grade is None:
        return None
    return (Grade(Decimal(grade)) if points is None else Grade(points, out_of)).on_scale(maximum)


class SavedComments(models.Manager["SavedComment"]):
    def copy_from(self, source: Lab) -> int:
        """As `lab.saved_comments.copy_from(other)`: those that it lacks, on steps that its method has."""
        lab = self.instance  # type: ignore[attr-defined]
        known, keys = set(self.values_list("key", "text")), {"", *method_for(lab.method).quantities}
        copies = [
            SavedComment(lab=lab, key=each.key, text=each.text, points=each.points, out_of=each.out_of)
            for each in source.saved_comments.all()
            if each.key in keys and (each.key, each.text) not in known
        ]
        return len(SavedComment.objects.bulk_create(copies))


class SavedComment(models.Model):
    """A comment that a lab's teachers give again and again."""

    lab = models.ForeignKey(Lab, models.CASCADE, related_name="saved_comments")
    key = models.CharField(max_length=60, blank=True)  # of a step or a choice; empty for the whole work
    text = models.TextField(max_length=1000)
    points = points_field(default=0)  # a deduction is negative
    out_of = models.PositiveSmallIntegerField(default=HUNDRED)  # the lab's maximum when they were set

    objects: ClassVar[SavedComments] = SavedComments()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text

    def worth(self, maximum: int) -> Decimal:
        return rescale(self.points, self.out_of, maximum)

    def as_given(self, maximum: int) -> dict[str, Any]:
        return {"id": self.pk, "key": self.key, "text": self.text, "points": str(self.worth(maximum))}


class OpenWork(models.Model):
    """The work that a teacher has on the screen, so that a colleague's "next" goes past it."""

    teacher = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.teacher}: {self.submission}"
