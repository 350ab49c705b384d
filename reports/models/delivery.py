from django.db import models

from calculations.models import Assignment, Lab

from .work import Submission

__all__ = ["StoredFile"]


class StoredFile(models.Model):
    """A file that a worker makes: a submission's PDF, a draft's PDF, or a lab's ZIP.

    There is one row for each such file, and at most one queued task for each row.
    """

    class State(models.TextChoices):
        WAITING = "waiting"
        READY = "ready"
        FAILED = "failed"

    submission = models.ForeignKey(Submission, models.CASCADE, null=True, related_name="files")
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="draft_files")
    lab = models.ForeignKey(Lab, models.CASCADE, null=True, related_name="zip_files")
    worked = models.BooleanField()  # the worked solution, and not the student's own numbers
    full = models.BooleanField(default=False)  # the long form of a brief report
    language = models.CharField(max_length=2, blank=True)

    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    task_id = models.UUIDField(null=True)
    failures = models.PositiveSmallIntegerField(default=0)
    ahead = models.BooleanField(default=False)  # a draft's PDF that nobody has asked for yet
    changed_at = models.DateTimeField(auto_now=True)

    path = models.CharField(max_length=200, blank=True)  # in the default storage; set once it is whole
    fingerprint = models.CharField(max_length=64, blank=True)  # of what a draft or a ZIP was made from

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["submission", "worked", "full"], name="one_pdf_a_submission"),
            models.UniqueConstraint(fields=["assignment", "worked", "full"], name="one_pdf_a_draft"),
            models.UniqueConstraint(fields=["lab"], name="one_zip_a_lab"),
            models.CheckConstraint(
                condition=models.Q(submission__isnull=False, assignment=None, lab=None)
                | models.Q(submission=None, assignment__isnull=False, lab=None)
                | models.Q(submission=None, assignment=None, lab__isnull=False),
                name="file_of_one_thing",
            ),
            models.CheckConstraint(condition=~models.Q(state="ready", path=""), name="ready_file_has_a_path"),
        ]

    def __str__(self) -> str:
        return self.path or f"{self.pk} ({self.state})"
