"""Platforms, and what ties their courses, people and activities to ours."""

from django.conf import settings
from django.db import models

from calculations.models import Assignment, Group, Lab
from clutchlab.accounts.reach import everywhere

ID_LENGTH = 255  # the standard's limit for a platform's identifiers
URL_LENGTH = 1000


class Key(models.Model):
    """What we sign with. As a row, it is in every backup."""

    private = models.TextField(max_length=10000)  # PEM
    public = models.TextField(max_length=10000)
    created_at = models.DateTimeField(auto_now_add=True)
    retired_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"key {self.pk}"


class Invitation(models.Model):
    """An admin's leave to register one platform. Only the hash of its secret is kept."""

    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()
    used = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"invitation {self.pk}"


class Platform(models.Model):
    issuer = models.CharField(max_length=ID_LENGTH)
    client_id = models.CharField(max_length=ID_LENGTH)
    deployments = models.JSONField(default=list)
    auth_url = models.CharField(max_length=URL_LENGTH)
    token_url = models.CharField(max_length=URL_LENGTH)
    keys_url = models.CharField(max_length=URL_LENGTH)
    audience = models.CharField(max_length=URL_LENGTH, blank=True)  # of token requests, if not token_url
    active = models.BooleanField(default=True)
    key_set = models.JSONField(default=dict)  # as last read from keys_url
    keys_read_at = models.DateTimeField(null=True, blank=True)
    proof = models.JSONField(default=dict)  # of its last launch; see `installations`
    # For the connection check.
    launched_at = models.DateTimeField(null=True, blank=True)
    sends_names = models.BooleanField(default=True)
    refusal = models.CharField(max_length=20, blank=True)  # of the last launch; a key of REFUSALS

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "client_id"], name="lti_one_client")]

    def __str__(self) -> str:
        return self.issuer


class Identity(models.Model):
    """An account has one role, so someone who studies in one course and teaches another has two."""

    issuer = models.CharField(max_length=ID_LENGTH)
    sub = models.CharField(max_length=ID_LENGTH)
    role = models.CharField(max_length=10)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="lti_identities")
    reach = models.JSONField(default=everywhere)  # which of a student's groups it opens
    known_as = models.JSONField(default=list)  # the name and the email that the platform last gave
    doubted = models.BooleanField(default=False)  # the platform has changed, so `sub` may be someone else's

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "sub", "role"], name="lti_one_account")]

    def __str__(self) -> str:
        return f"{self.issuer} {self.sub}"


class Launch(models.Model):
    """A verified message, kept for an hour. Its nonce is unique, so it is accepted once."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="launches")
    nonce = models.CharField(max_length=64, unique=True)
    claims = models.JSONField()
    entered = models.BooleanField(default=False)
    handoff = models.CharField(max_length=64, blank=True, db_index=True)  # known to the frame that waits
    items = models.JSONField(null=True, blank=True)  # the teacher's answer to a deep linking request
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"launch {self.pk}"


class Course(models.Model):
    """A course has one group and a group one course, so no launch reaches another course's students."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="courses")
    deployment = models.CharField(max_length=ID_LENGTH)
    context = models.CharField(max_length=ID_LENGTH)
    title = models.CharField(max_length=200)
    group = models.OneToOneField(Group, models.CASCADE, related_name="lti_course")
    roster_url = models.CharField(max_length=URL_LENGTH, blank=True)
    roster_read_at = models.DateTimeField(null=True, blank=True)
    roster_pending = models.BooleanField(default=False)
    roster_failure = models.CharField(max_length=20, blank=True)  # a key of FAILURES
    starts = models.DateField(null=True, blank=True)
    seems_reset = models.BooleanField(default=False)  # until a teacher says whether it was
    same_year_at = models.DateTimeField(null=True, blank=True)  # when one last said that it wasn't

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["platform", "deployment", "context"], name="lti_one_course")
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def is_over(self) -> bool:
        return self.seems_reset or self.group.archived


class Member(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="members")
    sub = models.CharField(max_length=ID_LENGTH)
    role = models.CharField(max_length=10)
    waiting = models.JSONField(default=dict)  # the names and email of one whose account is not yet known
    left_at = models.DateTimeField(null=True, blank=True)
    on_trust = models.BooleanField(
        default=False
    )  # teaches the group, and no list has yet shown them enrolled

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "sub", "role"], name="lti_one_member")]

    def __str__(self) -> str:
        return self.sub


class Activity(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="activities")
    link = models.CharField(max_length=ID_LENGTH)
    title = models.CharField(max_length=200)
    lab = models.ForeignKey(Lab, models.CASCADE, related_name="lti_activities")
    line_item = models.CharField(max_length=URL_LENGTH, blank=True)  # its column in the gradebook
    scopes = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "link"], name="lti_one_activity")]

    def __str__(self) -> str:
        return self.title


class State(models.TextChoices):
    WAITING = "waiting"
    RETRYING = "retrying"
    SENT = "sent"
    OVERRIDDEN = "overridden"  # taken, and yet the gradebook shows another
    WITHDRAWN = "withdrawn"  # there is no grade here any more
    FAILED = "failed"


class Score(models.Model):
    """How far an assignment's grade has got on its way to one activity."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="scores")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lti_scores")
    revision = models.PositiveIntegerField(default=0)  # a job queued for an earlier one does nothing
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    failure = models.CharField(max_length=20, blank=True)  # a key of FAILURES
    stamp = models.DateTimeField(null=True, blank=True)  # the timestamp of the last try
    sent_at = models.DateTimeField(null=True, blank=True)
    sent_points = models.DecimalField(max_digits=8, decimal_places=2, null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["activity", "assignment"], name="lti_one_score")]

    def __str__(self) -> str:
        return self.state
