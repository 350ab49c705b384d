"""What a lab's three forms share: showing, and saving."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.models import Lab, Mode, Stage
from clutchlab.accounts.access import SignedInRequest
from clutchlab.site.requests import row_number
from clutchlab.site.stale import StaleError, seen_by

from . import labs
from .access import RefusedError
from .assigning import submitted
from .deadlines import warn_if_past
from .task_changes import held_back, start_preview


def progress(lab: Lab) -> dict[str, Any]:
    return {
        "lab": lab,
        "frozen": submitted(lab).exists(),
        "retasked": labs.was_retasked(lab),
        "begun": lab.assignments.exclude(stage=Stage.NEW).exists(),
    }


def _seen(request: SignedInRequest) -> int | None:
    return row_number(seen_by(request))


def form_page(request: SignedInRequest, lab: Lab, name: str, form: forms.Form, **more: Any) -> HttpResponse:
    """A form sent back for a mistake of its own has still not seen what a colleague changed meanwhile."""
    unseen = form.errors and not form.has_error(NON_FIELD_ERRORS, "stale") and _seen(request) is not None
    seen = _seen(request) if unseen else labs.last_change(lab)
    return render(request, f"teaching/{name}.html", {**progress(lab), "form": form, "seen": seen, **more})


def save(
    request: SignedInRequest, lab: Lab, form: forms.Form, fields: Mapping[str, Any], warnings: Sequence[str]
) -> HttpResponse | None:
    """What is harmless is saved at once, and the rest goes on to a preview. None if nothing is saved."""
    waiting = held_back(lab, fields)
    harmless = {name: value for name, value in fields.items() if name not in waiting}
    try:
        changed = labs.update_lab(lab=lab, fields=harmless, actor=request.user, seen=_seen(request))
    except StaleError as refusal:
        form.add_error(None, ValidationError(str(refusal), "stale"))
        return None
    except RefusedError as refusal:
        form.add_error(None, str(refusal))
        return None
    if not waiting:
        messages.success(request, _("The changes are saved."))
    elif changed:
        messages.success(request, _("The other changes are saved. This one waits for your word."))
    for warning in () if "method" in waiting else warnings:  # that preview has its own
        messages.warning(request, warning)
    if "deadline" in changed:
        warn_if_past(request, fields["deadline"])
    if "tolerance" in changed and lab.mode == Mode.CALCULATE and submitted(lab).exists():
        messages.info(
            request, _("Submitted work keeps its marks until you mark it again under “Students’ work”.")
        )
    if "table" in changed and lab.assignments.exists():
        messages.info(
            request, _("Variants already assigned keep their data until you reassign or update them.")
        )
    return start_preview(request, lab, waiting) if waiting else redirect(request.path)
