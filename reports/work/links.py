"""The addresses of a piece of work. Its store names them, so that the same pages serve a trial."""

from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse

from calculations.models import Assignment
from reports.models import Submission

from .stores import store_of

FORMATS = (("pdf", "PDF"), ("docx", "Word"), ("html", "HTML"))


@dataclass(frozen=True)
class Links:
    work: Assignment
    version: Submission | None = None  # the pages are of the draft where there is none

    def _address(self, page: str, *more: str) -> str:
        return store_of(self.work).address(self.work, page, self.version, *more)

    @cached_property
    def page(self) -> str:
        return self._address("page")

    def part(self, key: str) -> str:
        return f"{self.page}?part={key}"

    def figure(self, key: str) -> str:
        return self._address("figure", key)

    @property
    def submission(self) -> str:
        return self._address("submission")

    @property
    def report(self) -> str:
        return self._address("report")

    def file(self, format: str) -> str:
        return self._address("file", format)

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
