from django.db import models

__all__ = ["Frames", "HouseForm"]


class Frames(models.TextChoices):
    NEVER = "never"
    PROJECTS = "projects"
    ALWAYS = "always"


class HouseForm(models.Model):
    """The one row that holds the department's form of a report."""

    frames = models.CharField(max_length=10, choices=Frames, default=Frames.PROJECTS)
    settings = models.JSONField(default=dict)  # fields of reports.document.form.Form, the logo among them

    def __str__(self) -> str:
        return self.frames

    @classmethod
    def current(cls) -> "HouseForm":
        return cls.objects.first() or cls(pk=1)
