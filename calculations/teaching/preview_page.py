"""The page that shows a change before it is made, and takes the teacher's word."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import formats, timezone
from django.utils.translation import gettext, gettext_lazy

from calculations.formula.numbers import EXACT, show
from calculations.formula.words import Words
from calculations.method_store import method_for
from calculations.models import Lab, Stage
from clutchlab.accounts.models import User, namesakes
from clutchlab.site.requests import row_number
from clutchlab.site.stale import seen_by

from . import hooks
from .changing import Change, Preview, attempt, changed_since_preview
from .effects import Effect
from .outlooks import Outlook
from .task_changes import AT_ONCE

_ = gettext_lazy
_PICK = "grade_"  # and the lab's key
_IN_HIDDEN_LAB = _("Won’t see this work while the lab is hidden.")
_LOSSES: dict[str, Words] = {
    "read": _("Has already read the old data, and may be working on paper."),
    "draft": _("Has a draft made for the old data. What was typed is kept."),
    "taken_back": _("Has already read the data, and is left without a variant."),
    "set_aside": _("One draft is set aside: it can be read in the group’s history."),
    "task": _("The work goes on under another task."),
    "hidden": _("Will no longer see this work."),
    "way_in": _("Needs a new sign-in code to see this work."),
    "deadline": _("Has less time."),
    "late": _("The work becomes late."),
    "extension": _("The extension waits until they have a variant in this lab again."),
    "grade": _("A grade stops counting."),
    "defence": _("Of two records of the defence, the later counts. You can undo it on the defence’s page."),
    "versions": _("All versions are kept, in order of time. A grade that counts goes to the newest."),
    "marks": "",  # the scores and the notes say it
    "twin": _("Will have the same data as: %(twins)s."),
    "lacks": _("Can’t work on this variant, which lacks the columns: %(columns)s."),
}


def picked_grades(request: HttpRequest) -> set[int]:
    """The keys of the work whose grades the teacher has picked."""
    keys = (row_number(request.POST.get(name, "")) for name in request.POST if name.startswith(_PICK))
    return {key for key in keys if key}


def attempt_posted(request: HttpRequest, change: Change) -> Preview:
    """Makes the change if the request confirms it, or if there is nothing to lose."""
    return attempt(change, seen_by(request), picked_grades(request))


def ask(
    request: HttpRequest, preview: Preview, template: str = "teaching/preview.html", **context: Any
) -> HttpResponse:
    """The answer where the change is not made. Its form sends what was posted again, with `seen`.

    The template takes `title`, `button` and `back`, and `also` for more fields to send.
    """
    status = 200
    if seen_by(request) == preview.seen:
        messages.error(request, gettext("Pick the grade that counts."))
    elif seen_by(request):
        messages.warning(request, changed_since_preview())
        status = 409
    _note_drafts(preview)
    sent = {name: text for name, text in request.POST.items() if not name.startswith(_PICK)}
    sent |= context.get("also", {})
    context["sent"] = {name: sent[name] for name in sent if name not in ("csrfmiddlewaretoken", "seen")}
    return render(request, template, context | preview_context(request, preview), status=status)


def _note_drafts(preview: Preview) -> None:
    rows = [row for row in preview.rows if {"draft", "task"} & set(row.losses)]
    for row in rows[:AT_ONCE]:
        if row.after and row.after.draft:
            row.notes += hooks.effects_on_work(row.after.assignment, row.lab, row.after.data)


def _variant(outlook: Outlook) -> str:
    return str(outlook.variant)


def _deadline(outlook: Outlook) -> str:
    if outlook.due is None:
        return ""
    when = formats.date_format(timezone.localtime(outlook.due), "SHORT_DATETIME_FORMAT")
    return gettext("%(time)s (extended)") % {"time": when} if outlook.due == outlook.extension else when


def _state(outlook: Outlook) -> str:
    state = str(Stage(outlook.stage).label)
    if outlook.stage == Stage.NEW and outlook.begun:
        state = gettext("Has read the data")
    if outlook.late and not outlook.versions:
        return gettext("%(state)s, overdue") % {"state": state}
    if outlook.late:
        return gettext("%(state)s, late") % {"state": state}
    if outlook.versions and outlook.due:
        return gettext("%(state)s, on time") % {"state": state}
    return state


def _score(outlook: Outlook) -> str:
    return "" if outlook.score is None else show(outlook.score)


def _grade(outlook: Outlook) -> str:
    if outlook.points is None:
        return ""
    return f"{show(outlook.points, EXACT)}/{outlook.out_of}"


def _visible(outlook: Outlook) -> str:
    return gettext("yes") if outlook.visible else gettext("no")


_COLUMNS: dict[Callable[[Outlook], str], Words] = {
    _variant: _("Variant"),
    _deadline: _("Deadline"),
    _state: _("Status"),
    _score: _("Score"),
    _grade: _("Grade"),
    _visible: _("Sees the work"),
}


@dataclass(frozen=True)
class _Cell:
    heading: Words
    before: list[str]
    after: str
    rivals: list[dict[str, Any]]

    @property
    def changes(self) -> bool:
        return set(self.before) != {self.after}


def preview_context(request: HttpRequest, preview: Preview) -> dict[str, Any]:
    """What teaching/effects.html is drawn with. Those who lose something come first."""
    outlooks = [each for row in preview.rows for each in (*row.before, row.after) if each]
    keys = {key for each in outlooks for key in (each.student, *each.twins)}
    people = User.objects.in_bulk({*keys, *preview.dead_codes})
    labs = Lab.objects.select_related("group").in_bulk({row.lab for row in preview.rows})
    rows = [row for row in preview.rows if row.student in people and row.lab in labs]
    rows.sort(key=lambda row: (not row.losses, people[row.student].sort_key, labs[row.lab].number))
    columns = [column for column in _COLUMNS if any(map(column, outlooks))]
    picked = picked_grades(request)
    lines = [
        {
            "student": people[row.student],
            "lab": labs[row.lab],
            "cells": [_cell(column, row, picked) for column in columns],
            "losses": list(_worded(row, people, labs[row.lab])),
            "notes": row.notes,
        }
        for row in rows
    ]
    table = {
        "headings": [_COLUMNS[column] for column in columns],
        "lines": lines,
        "noted": any(line["losses"] or line["notes"] for line in lines),
        "namesakes": namesakes([people[key] for key in {row.student for row in rows}]),
        "dead_codes": [people[key] for key in preview.dead_codes if key in people],
    }
    return {"preview": preview, "effects": table}


def _cell(column: Callable[[Outlook], str], row: Effect, picked: set[int]) -> _Cell:
    rivals = [
        {
            "name": f"{_PICK}{row.lab}",
            "work": each,
            "grade": _grade(each),
            "picked": each.assignment in picked,
        }
        for each in row.rivals
        if column is _grade
    ]
    before = [column(each) for each in row.before]
    after = column(row.after) if row.after else ""
    if column is _variant and row.after and before == [after] and row.before[0].data != row.after.data:
        after = gettext("%(variant)s, with new data") % {"variant": after}
    return _Cell(_COLUMNS[column], before or [""], after, rivals)


def _worded(row: Effect, people: Mapping[int, User], lab: Lab) -> Iterator[str]:
    words = {}
    if row.after:
        columns = [column for column in method_for(lab.method).columns if column.key in row.after.lacks]
        words["twins"] = ", ".join(people[key].full_name for key in row.after.twins if key in people)
        words["columns"] = ", ".join(str(column.name) for column in columns) or ", ".join(row.after.lacks)
    for loss in row.losses:
        if loss == "grade" and row.rivals:
            continue  # the cell offers both
        if loss == "hidden" and lab.hidden:
            yield str(_IN_HIDDEN_LAB)
        elif text := str(_LOSSES[loss]) % words:
            yield text
