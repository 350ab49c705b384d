"""A teacher's try at a lab as a student. It is kept in their session, so no list or export can meet it."""

import json
import secrets
from collections.abc import Collection
from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.core import serializers
from django.db.models import Model, QuerySet
from django.urls import reverse

from calculations.models import Assignment, Stage
from reports.models import Attachment, Draft, Marking, Submission

from .stores import Records, store_of

SESSION_KEY = "trials"
MOST_KEPT = 3  # every request of the teacher's reads the session


class Trial:
    """A `Store` that keeps the draft and the last version alone, and no files."""

    is_real = False

    def __init__(self, session: SessionBase | dict[str, Any], lab: int) -> None:
        self.session, self.lab = session, str(lab)
        self.variants: list[int] = []  # the numbers that can be tried

    @property
    def kept(self) -> dict[str, Any]:
        return dict(self.session.get(SESSION_KEY, {}).get(self.lab, {}))

    def _write(self, kept: dict[str, Any]) -> None:
        others = [each for each in self.session.get(SESSION_KEY, {}).items() if each[0] != self.lab]
        self.session[SESSION_KEY] = dict([*others, (self.lab, kept)][-MOST_KEPT:])

    def begin(self, variant: int) -> None:
        self._write({"variant": variant, "stage": Stage.NEW.value, "ticket": secrets.token_hex(8)})

    def move_to(self, stage: Stage) -> None:
        self._write(self.kept | {"stage": stage.value})

    def keep(self, *rows: Model, stage: Stage) -> None:
        written = {type(row).__name__: serializers.serialize("json", [row]) for row in rows}
        self._write(self.kept | written | {"stage": stage.value})

    def _row(self, model: type[Model]) -> Any:
        written = self.kept.get(model.__name__)
        return next(serializers.deserialize("python", json.loads(written))).object if written else None

    @property
    def draft(self) -> Draft:
        return self._row(Draft) or Draft()

    @property
    def submission(self) -> Submission | None:
        return self._row(Submission)

    @property
    def marking(self) -> Marking | None:
        return self._row(Marking)

    def ticket(self, work: Assignment) -> str:
        return str(self.kept["ticket"])

    def address(self, work: Assignment, page: str, version: Submission | None, *more: str) -> str:
        name = "work:trial" if page == "page" else f"work:trial_{page}"
        return reverse(name, args=[work.lab_id, *more])

    def lock(self, work: Assignment) -> Assignment:
        return work

    def draft_of(self, work: Assignment, *, again: bool) -> Draft:
        return self.draft

    def keep_draft(self, work: Assignment, draft: Draft) -> None:
        self.keep(draft, stage=Stage.DRAFT)

    def attached(self, work: Assignment) -> list[Attachment]:
        return []

    def versions(self, work: Assignment) -> QuerySet[Submission]:
        return Submission.objects.none()

    def version_list(self, work: Assignment) -> list[Submission]:
        return []

    def version(self, work: Assignment, number: int) -> Submission | None:
        return self.submission

    def records(self, version: Submission) -> Records:
        return Records(self.marking)

    def keep_version(
        self, work: Assignment, version: Submission, marking: Marking, attached: Collection[Attachment]
    ) -> None:
        self.keep(version, marking, stage=Stage.SUBMITTED)


def trial_of(assignment: Assignment) -> Trial | None:
    """An assignment that is a trial's is never saved."""
    store = store_of(assignment)
    return store if isinstance(store, Trial) else None
