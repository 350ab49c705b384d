import secrets
import time
from collections.abc import Collection, Iterator
from typing import IO, Any, TypeVar

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import models
from django.urls import reverse
from django.utils import timezone

from .worker import give_way

PRIORITY = 15  # behind a file that someone is waiting for, and ahead of the rest
Item = TypeVar("Item")
REPORT_EVERY = 0.5  # seconds


class Job(models.Model):
    """Work that may outlast a request. Only its owner sees it."""

    class State(models.TextChoices):
        WAITING = "waiting"  # or running
        DONE = "done"
        FAILED = "failed"

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="jobs")
    title = models.CharField(max_length=500)
    function = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=10)
    back_url = models.CharField(max_length=2000)

    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    task_id = models.UUIDField(null=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    changed_at = models.DateTimeField(auto_now=True)

    message = models.TextField(max_length=5000, blank=True)
    result = models.JSONField(null=True)
    result_url = models.CharField(max_length=2000, blank=True)
    file_name = models.CharField(max_length=500, blank=True)
    file_path = models.CharField(max_length=200, blank=True)  # in the default storage

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("jobs:job", args=[self.pk])

    def change(self, **fields: Any) -> None:
        fields["changed_at"] = timezone.now()
        Job.objects.filter(pk=self.pk).update(**fields)
        vars(self).update(fields)

    def each(self, items: Collection[Item]) -> Iterator[Item]:
        """The items, with the progress page kept up to date."""
        self.change(done=0, total=len(items))
        reported_at = time.monotonic()
        for done, item in enumerate(items, 1):
            yield item
            if done == self.total or time.monotonic() - reported_at > REPORT_EVERY:
                self.change(done=done)
                if done < self.total:
                    give_way(PRIORITY)
                reported_at = time.monotonic()

    def attach(self, name: str, content: bytes | IO[bytes]) -> None:
        """A file for the owner to download. Call it outside a transaction, as storage may be slow."""
        file = ContentFile(content) if isinstance(content, bytes) else File(content)
        path = default_storage.save(f"jobs/{self.pk}-{secrets.token_hex(8)}", file)
        self.change(file_name=name, file_path=path)

    def finish(self, message: str = "", *, url: str = "", result: Any = None) -> None:
        """Called in the transaction that does the job's writing, it makes that happen exactly once."""
        self.change(state=self.State.DONE, message=message, result_url=url, result=result, done=self.total)


class Trouble(models.Model):
    """Background work that failed when it was last tried. The row goes with the next success."""

    MAIL, BACKUP = "mail", "backup"

    kind = models.CharField(max_length=20, primary_key=True)
    since = models.DateTimeField(auto_now_add=True)
    cause = models.CharField(max_length=20, blank=True)  # a key, put into the reader's words when shown
    detail = models.CharField(max_length=500, blank=True)

    def __str__(self) -> str:
        return self.kind

    @classmethod
    def note(cls, kind: str, *, cause: str, detail: str) -> None:
        cls.objects.update_or_create(kind=kind, defaults={"cause": cause, "detail": detail[:500]})

    @classmethod
    def clear(cls, kind: str) -> None:
        noted = cls.objects.filter(kind=kind)
        if noted.exists():  # asked first, so that a success takes no write lock
            noted.delete()
