"""The page that shows whom a change of task affects, and applies it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.method_store import method_for
from calculations.methods.items import Section
from calculations.models import Lab
from calculations.teaching.access import own_lab, require_open
from calculations.teaching.changing import Preview, changed_since_preview
from calculations.teaching.fitting import fitted_sections, sections_gained
from calculations.teaching.preview_page import preview_context
from calculations.teaching.task_changes import PREVIEW, is_small, start_preview
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import start
from clutchlab.jobs.views import follow

from .jobs import state_of


@teacher_required
def compare(request: SignedInRequest, pk: int) -> HttpResponse:
    """For a teacher who changed the task earlier, and wants the re-marking only now."""
    lab = own_lab(request, pk)
    return start_preview(request, lab, {}) if request.method == "POST" else redirect("teaching:lab_edit", pk)


@teacher_required
def change(request: SignedInRequest, pk: int, job: int) -> HttpResponse:
    lab = own_lab(request, pk)
    previews = request.user.jobs.filter(function=PREVIEW, state=Job.State.DONE, arguments__lab=pk)
    preview = get_object_or_404(previews, pk=job)
    result: Any = preview.result
    changes = preview.arguments["changes"]
    if "afresh" in request.GET or "preview" not in result:  # release 0.2 kept none
        return start_preview(request, lab, changes)
    if "add" in request.POST:
        return start_preview(request, lab, _with_section(lab, changes, request.POST["add"]))
    if request.method == "POST":
        return _apply(request, lab, preview)
    drafts, handed_in = _with_students(result["drafts"]), _with_students(result["handed_in"])
    context = {
        **preview_context(request, Preview.from_json(result["preview"])),
        "title": _("Whom the change affects"),
        "subject": lab.title,
        "back": reverse("teaching:lab_edit", args=[pk]),
        "gained": _gained(lab, changes),
        "lab": lab,
        "differences": result["differences"],
        "warnings": result["warnings"],
        "new_method": "method" in changes,
        "drafts": [line for line in drafts if line["notes"]],
        "unaffected": sum(not line["notes"] for line in drafts),
        "handed_in": len(handed_in),
        "scores": [line for line in handed_in if line["notes"] or line["new"] not in ("", line["old"])],
        "can_remark": any(line["new"] for line in handed_in),
    }
    return render(request, "retasking/change.html", context)


def _gained(lab: Lab, changes: dict[str, Any]) -> list[Section]:
    try:
        new = method_for(changes.get("method", lab.method))
    except KeyError:  # deleted since, as confirming will say
        return []
    return sections_gained(method_for(lab.method), new, changes.get("sections", lab.sections))


def _with_section(lab: Lab, changes: dict[str, Any], key: str) -> dict[str, Any]:
    if key not in [section.key for section in _gained(lab, changes)]:
        return changes
    wanted = [*changes.get("sections", lab.sections), key]
    return changes | {"sections": fitted_sections(wanted, method_for(changes["method"]))}


def _with_students(lines: list[dict[str, Any]]) -> list[dict[str, Any]]:
    students = User.objects.in_bulk([line["student"] for line in lines])
    named = [line | {"student": students[line["student"]]} for line in lines if line["student"] in students]
    return sorted(named, key=lambda line: line["student"].sort_key)


def _apply(request: SignedInRequest, lab: Lab, preview: Job) -> HttpResponse:
    require_open(lab.group)
    result: Any = preview.result
    changes, state = preview.arguments["changes"], result["state"]
    if state != state_of(lab):
        messages.warning(request, changed_since_preview())
        return start_preview(request, lab, changes)
    remark = "remark" in request.POST
    seen = Preview.from_json(result["preview"]).seen if remark else result["without_remarking"]
    job = start(
        "reports.retasking.jobs.apply",
        {"lab": lab.pk, "changes": changes, "remark": remark, "state": state, "seen": seen},
        owner=request.user,
        title=_("Changing the lab"),
        back_url=f"{request.path}?afresh",
        now=not remark or is_small(lab),
    )
    if job.state == Job.State.FAILED:
        messages.warning(request, job.message)
        return start_preview(request, lab, changes)
    return follow(request, job)
