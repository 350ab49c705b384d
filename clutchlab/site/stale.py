"""A form says in its `seen` field what its page showed, so that nobody confirms or overwrites the unseen."""

import json
from collections.abc import Callable, Iterable, Mapping
from hashlib import sha256
from typing import Any

from django import forms
from django.db import transaction
from django.db.models import Model
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from .errors import RefusedError
from .locks import in_turn

_QUOTED = 80  # characters of a colleague's text


class StaleError(RefusedError):
    """What the page showed has changed since. A view shows the form again, with all that was typed."""


def digest(*content: object) -> str:
    """Drafts and queued jobs hold these, so the way of making one must not change."""
    return sha256(json.dumps(content, sort_keys=True, default=repr).encode()).hexdigest()[:16]


def long_digest(content: object) -> str:
    """What releases 0.1 and 0.2 gave to jobs and programs: whole for rosters, 20 characters for editions."""
    return sha256(repr(content).encode("utf-8", "replace")).hexdigest()[:32]


def is_digest_of(seen: str, content: object) -> bool:
    """For a digest that a job or a program may have kept from any release."""
    long = long_digest(content)
    return seen in (digest(content), long, long[:20])


def seen_by(request: HttpRequest) -> str:
    return request.POST.get("seen", "")


def stale(message: str = "") -> StaleError:
    return StaleError(
        message or _("Nothing is saved, because this is no longer what you saw. Look again and confirm.")
    )


def require_seen(seen: object, now: object, message: str = "") -> None:
    """Call it under the lock that guards the write. `now` is a digest, or the key of the newest row."""
    if str(seen) != str(now):
        raise stale(message)


class Shown:
    """The check for a form that edits some fields of one row. Its page posts `seen` back.

    Make it before the form, which may write into the row.
    """

    def __init__(self, request: HttpRequest, row: Model, fields: Iterable[str]) -> None:
        self._row = row
        self._at_first = {name: getattr(row, name) for name in fields}
        # A form sent back for a mistake of its own has still not seen what a colleague changed.
        self.seen = seen_by(request) or digest(self._at_first)

    def save(self, form: forms.BaseForm, write: Callable[[], object]) -> bool:
        """False, with the reason on the form, if `write` would replace what the page didn't show."""
        with in_turn():
            before = self._stored()
            write()
            if self.seen == digest(before):
                return True
            if self._stored() == before:  # a double click
                return True
            transaction.set_rollback(True)
        for name, value in before.items():  # the page around the form shows what is stored
            setattr(self._row, name, value)
        self.seen = digest(before)
        form.add_error(None, replacing(form, {**form.initial, **before}))
        return False

    def _stored(self) -> dict[str, Any]:
        rows = type(self._row)._base_manager.filter(pk=self._row.pk)
        if stored := rows.values(*self._at_first).first():
            return stored
        if self._row._state.adding:
            return self._at_first
        raise stale()


def replacing(form: forms.BaseForm, stored: Mapping[str, Any]) -> str:
    """A refusal that quotes each stored text which the form would replace."""
    sentences = [_("Nothing is saved: someone changed this after you opened the page.")]
    for field in form.visible_fields():
        text = stored.get(field.name)
        is_typed = isinstance(field.field, forms.CharField)
        if is_typed and isinstance(text, str) and field.field.has_changed(text, field.data):
            words = {"field": field.label, "value": Truncator(text).chars(_QUOTED) or "—"}
            sentences.append(_("%(field)s is now “%(value)s”.") % words)
    return " ".join([*sentences, _("Save again to replace their values with yours.")])
