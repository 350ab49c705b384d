"""The work page. A script posts the same form as a browser without one does, and gets JSON back."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculations.method_store import method_for
from calculations.models import Assignment
from clutchlab.accounts.access import SignedInRequest, student_required
from clutchlab.site.errors import Forbidden
from reports.models import Draft

from . import saving, services
from .access import own_assignment
from .actions import ACTIONS
from .bench import TASK, Bench, parts_of
from .forms import Posted, label_of
from .pages import Page
from .rescue import keeps_unsaved, take_unsaved, ticket_for
from .reviews import last_return, step_comments
from .typed import draft_of, flat, task_digest


@keeps_unsaved
@student_required
@require_http_methods(["GET", "HEAD", "POST"])
def assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    work = own_assignment(request, pk)
    if request.method == "POST":
        return _post(request, work, Posted(request.POST.dict(), method=method_for(work.lab.method)))
    if unsaved := take_unsaved(request, pk):
        messages.info(request, _("You are signed in again, and what you typed is kept."))
        return _post(request, work, Posted(unsaved, method=method_for(work.lab.method)))
    if work.stage not in services.EDITABLE and (last := work.submissions.only("pk").last()):
        return redirect("work:submission", last.pk)
    parts = parts_of(work)
    part = parts.get(request.GET.get("part", ""), parts[TASK])
    draft = draft_of(work)
    if _is_for_an_earlier_task(draft, work):
        _tell_of_new_task(request)
    return _show(request, Page(Bench(work, draft), part))


def _is_for_an_earlier_task(draft: Draft, work: Assignment) -> bool:
    return draft.task not in ("", task_digest(work))


def _tell_of_new_task(request: SignedInRequest) -> None:
    messages.warning(request, _("The teacher has changed your task. Look it over; what you typed is kept."))


def _is_live(request: SignedInRequest) -> bool:
    return bool(request.headers.get("HX-Request"))


def _post(request: SignedInRequest, work: Assignment, posted: Posted) -> HttpResponse:
    try:
        return _act(request, work, posted)
    except Forbidden as refusal:
        if _is_live(request):
            return JsonResponse({"refused": str(refusal)}, status=403)
        return _refuse(request, work, posted, str(refusal))


def _act(request: SignedInRequest, work: Assignment, posted: Posted) -> HttpResponse:
    done = posted.action == "submit" and work.stage not in services.EDITABLE
    if done and work.submissions.filter(version=posted.number("version")).exists():
        raise Forbidden(_("This version is already submitted."))
    merged, parts = saving.save(assignment=work, edit=posted.edit), parts_of(work)
    part = parts.get(posted.data.get("part", ""), parts[TASK])
    page = Page(Bench(work, merged.draft), part, posted, merged.conflicts)
    if page.unsaved:
        return _show(request, page)
    if posted.data.get("task", task_digest(work)) != task_digest(work):
        if not _is_for_an_earlier_task(merged.draft, work):  # or the page that it loads will say so
            _tell_of_new_task(request)
        address = _address(work, part.key)
        return JsonResponse({"redirect": address}) if _is_live(request) else redirect(address)
    if posted.action == "submit":
        return _submit(request, page)
    if posted.action in ACTIONS:
        page = ACTIONS[posted.action](page)
    if _is_live(request) or page.notice:
        return _show(request, page)
    if posted.action == "preview":
        return redirect(f"{reverse('work:preview', args=[work.pk])}?part={part.key}")
    if posted.action == "go" and posted.subject in parts:
        return redirect(_address(work, posted.subject))
    if posted.action == "suggest" and part.key == TASK:
        return redirect(_address(work, list(parts)[1]))
    checked = posted.action == "check" and posted.subject in page.bench.standings
    return redirect(_address(work, part.key) + (f"#q-{posted.subject}" if checked else ""))


def _address(work: Assignment, part: str) -> str:
    return f"{reverse('work:assignment', args=[work.pk])}?part={part}"


def _submit(request: SignedInRequest, page: Page) -> HttpResponse:
    bench, posted = page.bench, page.posted
    # A page from before a return names a reviewed version. With nothing new, it is only a repeated request.
    outdated = bench.assignment.submissions.filter(
        version=posted.number("version"), reviews__isnull=False
    ).first()
    if outdated and flat(outdated.typed) == bench.saved:
        return redirect("work:submission", outdated.pk)
    as_shown = all(bench.saved.get(name, "") == text for name, text in posted.texts.items())
    if not as_shown or posted.data.get("seen") != page.seen or outdated:
        return _show(request, replace(page, notice=services.changed_meanwhile()))
    try:
        version = posted.number("version") or None
        submission = services.submit(assignment=bench.assignment, draft=bench.draft, version=version)
    except services.NotReadyError as error:
        return _show(request, replace(page, notice=str(error)))
    messages.success(request, _("Your work is submitted."))
    return redirect("work:submission", submission.pk)


def _refuse(request: SignedInRequest, work: Assignment, posted: Posted, reason: str) -> HttpResponse:
    """A repeated submit leads to its submission. Any other text is handed back, to be copied."""
    done = work.submissions.filter(version=posted.number("version")).first()
    kept = flat(done.typed if done else draft_of(work).typed)
    lost = [name for name, text in posted.texts.items() if text != kept.get(name, "")] + list(posted.errors)
    if done and posted.action == "submit" and not lost:
        return redirect("work:submission", done.pk)
    texts = [(label_of(name, posted.method), posted.data[name]) for name in lost if posted.data[name]]
    return render(
        request, "work/refused.html", {"assignment": work, "reason": reason, "texts": texts}, status=403
    )


def _show(request: SignedInRequest, page: Page) -> HttpResponse:
    if _is_live(request):
        return JsonResponse(page.as_update(), json_dumps_params={"ensure_ascii": False})
    work = page.bench.assignment
    review = last_return(work)
    comments = step_comments(review)
    versions = list(work.submissions.only("version", "submitted_at", "assignment")) if review else []
    context = page.context({comment.key: comment.text for comment in comments})
    context["hidden"] |= {"ticket": ticket_for(work.pk), "version": work.submissions.count() + 1}
    context |= {
        "assignment": work,
        "lab": work.lab,
        "review": review,
        "comments": comments,
        "versions": versions,
        "overdue": work.due is not None and work.due < timezone.now(),
        "frozen": work.lab.group.archived,
    }
    return render(request, f"work/{'section' if page.part.section else page.part.key}.html", context)
