"""Saves a page into the draft. Two tabs are merged field by field, so neither overwrites the other."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db import transaction

from calculations.models import Assignment
from reports.models import Draft

from .services import locked, require_editable, store
from .typed import draft_of, flat, nested


@dataclass(frozen=True)
class Edit:
    texts: Mapping[str, str]  # the fields as they stand on the page
    base: Mapping[str, str]  # and as the page last knew them to be saved
    tab: str = ""
    turn: int = 0  # counts the tab's requests, which may arrive out of order
    retry: bool = False  # an earlier request got no answer, and may still be on its way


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
        # A retry writes even an unchanged text, so that the request before it is known to be outdated.
        if text == stored and not edit.retry:
            continue
        if edit.tab and tab == edit.tab:
            # The tab's own earlier save, whose answer it may never have got.
            if edit.turn >= turn:
                found.changes[name] = text
        elif stored in (base, text):
            found.changes[name] = text
        elif text != base:
            found.conflicts.append(name)
    return found


def save(*, assignment: Assignment, edit: Edit) -> Merge:
    """Raises Forbidden where the work can't change."""
    require_editable(assignment)
    found = merge(draft_of(assignment), edit)
    if not found.changes:
        return found
    with transaction.atomic():
        current = locked(assignment)
        require_editable(current)
        found = merge(draft := draft_of(current), edit)
        draft.typed = nested(flat(draft.typed) | found.changes)
        draft.writers |= {name: [edit.tab, edit.turn] for name in found.changes}
        store(current, draft)
    return found
