"""A teacher's try at a lab as a student. It is kept in their session, so no list or export can meet it."""

import json
import secrets
from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.core import serializers
from django.db.models import Model

from calculations.models import Assignment, Stage
from reports.models import Draft, Marking, Submission

SESSION_KEY = "trials"
MOST_KEPT = 3  # every request of the teacher's reads the session


class Trial:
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


def trial_of(assignment: Assignment) -> Trial | None:
    """An assignment that is a trial's is never saved."""
    return getattr(assignment, "trial", None)
