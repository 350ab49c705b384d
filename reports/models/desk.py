from django.conf import settings
from django.db import models

from .work import Submission

__all__ = ["Review"]


class Review(models.Model):
    """A teacher's decision. Changing it adds a row; the newest counts."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reviews")
    teacher = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    accepted = models.BooleanField()
    grade = models.PositiveSmallIntegerField(null=True, blank=True)  # out of 100, when accepted
    comment = models.TextField(max_length=5000, blank=True)
    step_comments = models.JSONField(default=dict)  # {step or choice key: text}
    created_at = models.DateTimeField(auto_now_add=True)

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
