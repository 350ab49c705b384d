from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from .limits import FILE_BYTES


class Sharing(models.TextChoices):
    PRIVATE = "private", _("Only I use it")
    SHARED = "shared", _("Other teachers may use and copy its published versions")
    OPEN = "open", _("Other teachers may also edit its draft")


class StoredEdition(models.Model):
    """Texts are kept as TOML, since PostgreSQL's JSON loses the order of keys."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="editions")
    name = models.CharField(max_length=150)  # the draft's
    sharing = models.CharField(max_length=10, choices=Sharing, default=Sharing.PRIVATE)
    draft = models.TextField(max_length=FILE_BYTES)  # the newest version's text, until someone edits it
    edited_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    edited_at = models.DateTimeField(auto_now=True)
    last_number = models.PositiveIntegerField(default=0)  # a deleted version's number is not given again

    def __str__(self) -> str:
        return self.name


class Version(models.Model):
    """Never changes. Its text is whole, so it outlives the edition that it was based on."""

    edition = models.ForeignKey(StoredEdition, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    # Random, so that no other version ever has it: not after a deletion, nor in a restored installation.
    key = models.CharField(max_length=10, unique=True)
    name = models.CharField(max_length=150)
    text = models.TextField(max_length=FILE_BYTES)
    published_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["edition", "number"], name="one_version_a_number")]

    def __str__(self) -> str:
        return f"{self.name} (v{self.number})"
