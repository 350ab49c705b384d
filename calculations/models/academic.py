from django.conf import settings
from django.db import models

from .teaching import Group


class AcademicGroup(models.Model):
    """The group that a student belongs to at the university. A merge may leave several: the newest counts."""

    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="academic_groups")
    # The teaching group in which it was given. With none, it serves the groups that the student joins later.
    group = models.ForeignKey(Group, models.CASCADE, null=True, related_name="academic_groups")
    name = models.CharField(max_length=30, blank=True)  # empty stands for the teaching group's name

    def __str__(self) -> str:
        return self.name
