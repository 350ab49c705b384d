from datetime import datetime

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from .variants import VariantTable


class Group(models.Model):
    name = models.CharField(_("group name"), max_length=80)
    teachers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="taught_groups")
    archived = models.BooleanField(default=False)  # read-only for everyone

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    """A student's place in a group. The list is in the order of adding."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="memberships")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="memberships")
    # The account is another group's, and came in by a list: this group's teachers have no charge of it.
    guest = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["group", "student"], name="once_in_a_group")]

    def __str__(self) -> str:
        return f"{self.student}, {self.group}"


class Mode(models.TextChoices):
    DESIGN = "design", _("The student chooses, the program calculates")
    CALCULATE = "calculate", _("The student calculates, the program marks")


class Reveal(models.TextChoices):
    SUBMISSION = "submission", _("After submitting")
    ACCEPTANCE = "acceptance", _("After acceptance")
    DEADLINE = "deadline", _("After the deadline")
    NEVER = "never", _("Never")


class Suggestions(models.TextChoices):
    OFF = "off", _("Off")
    START = "start", _("A starting point")
    ALLOWED = "allowed", _("Allowed")


class ReportForm(models.TextChoices):
    BRIEF = "brief", _("Brief lab report")
    LAB = "lab", _("Full lab report")
    PROJECT = "project", _("Course project")


class Lab(models.Model):
    group = models.ForeignKey(Group, models.PROTECT, related_name="labs")
    teacher = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")  # on title pages
    number = models.PositiveSmallIntegerField(default=1)
    title = models.CharField(max_length=200)
    table = models.ForeignKey(VariantTable, models.SET_NULL, null=True, related_name="labs")
    method = models.CharField(max_length=10, default="2")  # a method's key; see calculations.method_store
    sections = models.JSONField()
    constants = models.JSONField(default=dict)  # only those that the teacher changed
    deadline = models.DateTimeField(null=True, blank=True)
    mode = models.CharField(max_length=10, choices=Mode, default=Mode.DESIGN)
    tolerance = models.FloatField(default=2)  # per cent
    attempts = models.PositiveSmallIntegerField(default=3)  # checks of each step before submitting
    reveal = models.CharField(max_length=10, choices=Reveal, default=Reveal.ACCEPTANCE)
    # Left empty, these take the default wording in the report's language.
    aim = models.TextField(max_length=2000, blank=True)
    task = models.TextField(max_length=5000, blank=True)
    references = models.JSONField(default=dict)  # by a record's key: the teacher's entry, "" to drop it
    extra_references = models.TextField(max_length=5000, blank=True)  # one a line
    question_count = models.PositiveSmallIntegerField(default=0)
    # These defaults are the rules of a lab made before the fields were; the form offers stricter ones.
    suggestions = models.CharField(max_length=10, choices=Suggestions, default=Suggestions.ALLOWED)
    require_conclusions = models.BooleanField(default=False)
    require_replies = models.BooleanField(default=False)
    max_grade = models.PositiveSmallIntegerField(default=100)
    hidden = models.BooleanField(default=False)
    form = models.CharField(max_length=10, choices=ReportForm, default=ReportForm.LAB)
    drawings = models.BooleanField(default=False)  # whether students may download them

    class Meta:
        ordering = ["number", "pk"]
        constraints = [
            models.CheckConstraint(condition=models.Q(tolerance__gt=0), name="tolerance_above_zero")
        ]

    def __str__(self) -> str:
        return self.title


class Stage(models.TextChoices):
    NEW = "new", _("Not started")
    DRAFT = "draft", _("In progress")
    SUBMITTED = "submitted", _("Submitted")
    RETURNED = "returned", _("Returned")
    ACCEPTED = "accepted", _("Accepted")


HANDED_IN = (Stage.SUBMITTED, Stage.ACCEPTED)  # with the teacher, so the student can't change it


class Assignment(models.Model):
    """One student's variant. It keeps a copy of the data, so editing a table changes nobody's work."""

    lab = models.ForeignKey(Lab, models.PROTECT, related_name="assignments")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="assignments")
    variant_number = models.PositiveIntegerField()
    data = models.JSONField()
    assumed = models.JSONField(default=list)
    questions = models.JSONField(default=list)  # keys of the method's questions
    extension = models.DateTimeField(null=True, blank=True)  # a personal deadline
    solution_seen = models.BooleanField(
        default=False
    )  # the student has opened this variant's worked solution
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.NEW)
    opened = models.BooleanField(default=False)  # the student has read the data, and may work on paper

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lab", "student"], name="one_variant_a_student")]

    def __str__(self) -> str:
        return f"{self.student}, {self.lab}"

    @property
    def due(self) -> datetime | None:
        """An extension never shortens the time, even if the lab's deadline later moves past it."""
        deadline = self.lab.deadline
        return max(deadline, self.extension) if deadline and self.extension else deadline

    @property
    def begun(self) -> bool:
        return self.opened or self.stage != Stage.NEW


BEGUN = models.Q(opened=True) | ~models.Q(stage=Stage.NEW)  # Assignment.begun, for a query


class Notice(models.Model):
    """Tells a student of a change to their work. It is worded when shown, so in their language."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="notices")
    kind = models.CharField(max_length=20)  # see calculations.teaching.news
    details = models.JSONField(default=dict)
    at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["assignment", "kind"], name="one_notice_of_a_kind")]

    def __str__(self) -> str:
        return self.kind


class Event(models.Model):
    """A line of a group's history. It is worded when shown, so in the reader's language."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="events")
    lab = models.ForeignKey(Lab, models.SET_NULL, null=True, related_name="events")
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=40)
    details = models.JSONField(default=dict)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.action
