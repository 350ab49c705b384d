from django.db import models
from django.db.models import Exists, OuterRef, QuerySet

from calculations.models import Assignment, Lab
from calculations.teaching.deadlines import missed_by

__all__ = ["Draft", "Marking", "Submission"]


class Draft(models.Model):
    assignment = models.OneToOneField(Assignment, models.PROTECT, related_name="draft")
    revision = models.PositiveIntegerField(default=0)
    # As typed: "choices", "answers" and "replies" are each {key: text}; "conclusions" and
    # "references" are texts.
    typed = models.JSONField(default=dict)
    writers = models.JSONField(default=dict)  # {field: [tab, turn]}: which request last changed it
    attempts = models.JSONField(default=dict)  # see reports.work.attempts
    trail = models.JSONField(default=dict)  # see reports.work.trail
    task = models.CharField(max_length=16, default="")  # a digest of the task when the draft was last saved
    saved_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"{self.assignment} r{self.revision}"


class Submission(models.Model):
    """It holds all that its report is made from. Only a reissue changes it, and only the student's name."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="submissions")
    version = models.PositiveSmallIntegerField()
    code = models.CharField(max_length=12, unique=True)
    submitted_at = models.DateTimeField()
    language = models.CharField(max_length=2)
    mode = models.CharField(max_length=10)
    method_version = models.CharField(max_length=10)
    sections = models.JSONField()
    typed = models.JSONField()  # as in Draft
    inputs = models.JSONField()  # data, constants and choices: all that the solution used
    results = models.JSONField()  # the right values
    checks = models.JSONField()  # [{"key", "section", "status"}]
    particulars = models.JSONField()  # the title page and the teacher's texts, as they stood
    stamped = models.CharField(max_length=40, default="")  # the time of submitting, as the report prints it
    after_reveal = models.BooleanField(default=False)  # the student could already see the worked solution
    trail = models.JSONField(default=dict)  # see reports.work.trail

    class Meta:
        ordering = ["version"]
        constraints = [models.UniqueConstraint(fields=["assignment", "version"], name="one_of_each_version")]

    def __str__(self) -> str:
        return self.code

    @property
    def variant(self) -> int:
        """The one that it was handed in with. After a merge or a move, the work may have another."""
        return int(self.particulars["title_page"]["variant"])

    @property
    def late(self) -> bool:
        """Whether the first version missed the deadline as it is now, so a later extension counts."""
        due = self.assignment.due
        first = self if self.version == 1 or due is None else self.assignment.submissions.all()[0]
        return bool(missed_by(due, first.submitted_at))


class Marking(models.Model):
    """An automatic marking. Marking again adds a row; the newest counts."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="markings")
    tolerance = models.FloatField()
    score = models.FloatField()  # 0 to 100
    steps = models.JSONField()  # {key: {"status", "value", "slip"}}; empty in the design mode
    parts = models.JSONField(default=list)  # of a design's score: [{"kind", "count", "of", "points"}]
    # Where it was marked under changed constants or sections: those fields of Submission, as they were then.
    task = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.submission}: {self.score}"


def newest_versions() -> QuerySet[Submission]:
    later = Submission.objects.filter(assignment=OuterRef("assignment"), version__gt=OuterRef("version"))
    return Submission.objects.filter(~Exists(later))


def newest_submissions(lab: Lab) -> QuerySet[Submission]:
    return newest_versions().filter(assignment__lab=lab)
