"""Saves a page into the draft. Two tabs are merged field by field, so neither overwrites the other."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculations.models import Assignment
from clutchlab.site.errors import Forbidden
from reports.models import Draft

from . import trail
from .exposure import shown_sections
from .storing import changing, require_editable, store
from .typed import draft_of, flat, nested

MOST_FIELDS = 2000  # far more than any method has, with what earlier methods left in the draft


@dataclass(frozen=True)
class Edit:
    texts: Mapping[str, str]  # the fields as they stand on the page
    base: Mapping[str, str]  # and as the page last knew them to be saved
    tab: str = ""
    turn: int = 0  # counts the tab's requests, which may arrive out of order
    retry: bool = False  # an earlier request got no answer, and may still be on its way
    suggested: bool = False  # the texts are a suggestion's
    carried: Collection[str] = ()  # fields that another tab left unsent in the browser


@dataclass
class Merge:
    draft: Draft
    changes: dict[str, str] = field(default_factory=dict)
    conflicts: list[str] = field(default_factory=list)  # changed both here and elsewhere, so not saved


def merge(draft: Draft, edit: Edit) -> Merge:
    saved, found = flat(draft.typed), Merge(draft)
    for name, text in edit.texts.items():
        stored, base = saved.get(name, ""), edit.base.get(name, "")
        tab, turn = draft.writers.get(name, ("", 0))
        own = name not in edit.carried
        # A retry writes even an unchanged text, so that the request before it is known to be outdated.
        if text == stored and not (own and edit.retry):
            continue
        if own and edit.tab and tab == edit.tab:
            # The tab's own earlier save, whose answer it may never have got.
            if edit.turn >= turn:
                found.changes[name] = text
        elif stored in (base, text):
            found.changes[name] = text
        elif text != base:
            found.conflicts.append(name)
    return found


def save(*, assignment: Assignment, edit: Edit, draft: Draft | None = None) -> Merge:
    """`draft` is the stored one, where the caller has just read it. Raises Forbidden if it can't change."""
    require_editable(assignment)
    found = merge(draft or draft_of(assignment), edit)
    if not found.changes:
        return found
    answered = any(name.startswith("answers.") for name in found.changes)
    shown = shown_sections(assignment, found.draft) if answered else {}
    with changing(assignment) as (current, draft):
        found = merge(draft, edit)
        for name in found.changes:
            draft.writers[name] = ["" if name in edit.carried else edit.tab, edit.turn]
        if len(draft.writers) > MOST_FIELDS:
            raise Forbidden(_("The draft holds too many fields."))
        trail.retype(current, draft, nested(flat(draft.typed) | found.changes), shown)
        if edit.suggested:
            trail.note_suggested(current, draft, nested(edit.texts)["choices"])
        store(current, draft)
    return found
