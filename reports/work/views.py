"""The work page. A script posts the same form as a browser without one does, and gets JSON back."""

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculations.method_store import method_for
from calculations.models import Assignment, Stage
from calculations.teaching.news import news_of, note_opened
from clutchlab.accounts.access import SignedInRequest, student_required
from clutchlab.site.errors import Forbidden
from clutchlab.site.requests import from_script, page_methods
from reports.models import Draft

from . import handing_in, saving
from .access import own_assignment
from .actions import ACTIONS
from .expired_forms import keeps_unsaved, take_unsaved
from .forms import Posted, label_of
from .links import Links
from .next_step import next_step
from .pages import Page
from .refusals import explains_refusals
from .responses import refuse, show, stored_versions
from .storing import EDITABLE
from .typed import loaded_draft, task_digest
from .workspace import TASK, Bench, parts_of


@explains_refusals
@keeps_unsaved
@student_required
@page_methods
def assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    work = own_assignment(request, pk)
    if request.method == "POST":
        return answer_form(request, work, request.POST.dict())
    if unsaved := take_unsaved(request, pk):
        messages.info(request, _("You are signed in again, and what you typed is kept."))
        return answer_form(request, work, unsaved)
    if work.stage not in EDITABLE and (last := work.submissions.only("pk").last()):
        return redirect("work:submission", last.pk)
    note_opened(work, request.user)
    return open_part(request, work)


def open_part(request: SignedInRequest, work: Assignment) -> HttpResponse:
    """With no part named, a draft opens where there is something to do."""
    bench, parts = Bench(work, loaded_draft(work)), parts_of(work)
    key = request.GET.get("part", "")
    if _is_for_an_earlier_task(bench.draft, work):
        _tell_of_new_task(request, work)
    elif not key and work.stage == Stage.DRAFT:
        key = next_step(bench).part
    return show(request, Page(bench, parts.get(key, parts[TASK])))


def _is_for_an_earlier_task(draft: Draft, work: Assignment) -> bool:
    return draft.task not in ("", task_digest(work))


def _tell_of_new_task(request: SignedInRequest, work: Assignment) -> None:
    if news_of(work):  # the page has a notice of just what has changed
        return
    messages.warning(request, _("The teacher has changed your task. Look it over; what you typed is kept."))


def answer_form(request: SignedInRequest, work: Assignment, data: dict[str, str]) -> HttpResponse:
    task = task_digest(work)
    posted = Posted(data, method=method_for(work.lab.method), outdated=data.get("task", task) != task)
    try:
        return _act(request, work, posted)
    except Forbidden as refusal:
        if from_script(request):
            return JsonResponse({"refused": str(refusal)}, status=403)
        return refuse(request, work, posted, str(refusal))


def _act(request: SignedInRequest, work: Assignment, posted: Posted) -> HttpResponse:
    done = posted.action == "submit" and work.stage not in EDITABLE
    if done and stored_versions(work).filter(version=posted.number("version")).exists():
        raise Forbidden(_("This version is already submitted."))
    merged = saving.save(assignment=work, edit=posted.edit, draft=loaded_draft(work))
    parts, links = parts_of(work), Links(work)
    part = parts.get(posted.data.get("part", ""), parts[TASK])
    page = Page(Bench(work, merged.draft), part, posted, merged.conflicts)
    if arrived := [label_of(name, posted.method) for name in merged.changes if name in posted.carried]:
        message = _("This browser had unsent changes, and they are now saved: “%(names)s”.")
        page.notice = message % {"names": "; ".join(arrived)}
    if page.unsaved:
        return show(request, page)
    if posted.outdated:
        if not _is_for_an_earlier_task(merged.draft, work):  # or the page that it loads will say so
            _tell_of_new_task(request, work)
        address = links.part(part.key)
        return JsonResponse({"redirect": address}) if from_script(request) else redirect(address)
    if posted.action == "submit":
        return handing_in.submit(request, page)
    if posted.action in ACTIONS:
        page = ACTIONS[posted.action](page)
    if from_script(request) or page.notice:
        return show(request, page)
    if posted.action == "preview":
        return redirect(f"{links.report}?part={part.key}")
    if posted.action == "go" and posted.subject in parts:
        return redirect(links.part(posted.subject))
    if posted.action == "suggest" and part.key == TASK:
        return redirect(links.part(list(parts)[1]))
    checked = posted.action == "check" and posted.subject in page.bench.standings
    return redirect(links.part(part.key) + (f"#q-{posted.subject}" if checked else ""))
