from datetime import datetime

from django.db import models
from django.utils import timezone


class Installation(models.Model):
    """The one row that says which site this database is, and how its backups stand."""

    identity = models.CharField(max_length=32)  # also in the data folder and the storage
    created_at = models.DateTimeField(default=timezone.now)
    backed_up_at = models.DateTimeField(null=True)
    backup_tried_at = models.DateTimeField(null=True)  # renewed while a worker is writing one

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_installation")]

    def __str__(self) -> str:
        return self.identity

    @property
    def unsaved_since(self) -> datetime:
        """A new installation has had no time to miss a backup."""
        return max(self.created_at, self.backed_up_at or self.created_at)
