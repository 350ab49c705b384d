"""A change of task that must wait for a preview, which reports.retasking makes and applies."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import BEGUN, Lab, Stage
from clutchlab.accounts.access import SignedInRequest
from clutchlab.jobs.services import start
from clutchlab.jobs.views import follow

from .access import require_open
from .labs import FROZEN

PREVIEW = "reports.retasking.jobs.preview"
AT_ONCE = 30  # pieces of work that are quick enough to go through in the request


def held_back(lab: Lab, fields: Mapping[str, Any]) -> dict[str, Any]:
    """The changes among these that the teacher must see the effects of first."""
    changes = {name: fields[name] for name in FROZEN if name in fields and fields[name] != getattr(lab, name)}
    needs_preview = "method" in changes or lab.assignments.filter(BEGUN).exists()
    return changes if needs_preview else {}


def is_small(lab: Lab) -> bool:
    return lab.assignments.exclude(stage=Stage.NEW).count() <= AT_ONCE


def start_preview(request: SignedInRequest, lab: Lab, changes: Mapping[str, Any]) -> HttpResponse:
    require_open(lab.group)
    job = start(
        PREVIEW,
        {"lab": lab.pk, "changes": dict(changes)},
        owner=request.user,
        title=_("Finding whom the change affects"),
        back_url=reverse("teaching:lab_edit", args=[lab.pk]),
        now=is_small(lab),
    )
    return follow(request, job)
