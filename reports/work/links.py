"""The addresses of a piece of work. A trial has its own, so that the same pages serve it."""

from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse

from calculations.models import Assignment
from reports.models import Submission

from .trial import trial_of

FORMATS = (("pdf", "PDF"), ("docx", "Word"), ("html", "HTML"))


@dataclass(frozen=True)
class Links:
    work: Assignment
    version: Submission | None = None  # the pages are of the draft where there is none

    def _of_work(self, name: str, *more: str) -> str:
        if trial_of(self.work):
            return reverse(f"work:trial_{name}", args=[self.work.lab_id, *more])
        return reverse(f"work:{name}", args=[self.work.pk, *more])

    def _of_version(self, name: str) -> str:
        if trial_of(self.work) or self.version is None:
            return self._of_work(name)
        return reverse(f"work:{name}", args=[self.version.pk])

    @cached_property
    def page(self) -> str:
        if trial_of(self.work):
            return reverse("work:trial", args=[self.work.lab_id])
        return self._of_work("assignment")

    def part(self, key: str) -> str:
        return f"{self.page}?part={key}"

    def figure(self, key: str) -> str:
        return self._of_work("figure", key)

    @property
    def submission(self) -> str:
        return self._of_version("submission")

    @property
    def report(self) -> str:
        return self._of_version("report" if self.version or trial_of(self.work) else "preview")

    def file(self, format: str) -> str:
        if trial_of(self.work):
            return self._of_work("file", format)
        if self.version:
            return reverse("delivery:submission", args=[self.version.pk, format])
        return reverse("delivery:draft", args=[self.work.pk, format])

    @property
    def pdf(self) -> str:
        return self.file("pdf")

    @property
    def files(self) -> list[tuple[str, str]]:
        return [(label, self.file(format)) for format, label in FORMATS]

    @cached_property
    def method(self) -> str:
        key = self.version.method_version if self.version else self.work.lab.method
        return reverse("handbook:method", query={"of": key})
