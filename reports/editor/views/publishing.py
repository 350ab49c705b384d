"""The preview over a variant table, and publishing from it."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.editions import services
from calculations.editions.access import may_publish
from calculations.editions.models import StoredEdition
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.jobs.services import start
from clutchlab.jobs.views import follow, own_job
from clutchlab.site.requests import page_methods, posted
from clutchlab.site.stale import StaleError, is_digest_of
from reports.editor.draft import draft_for
from reports.editor.forms.edition import PreviewForm
from reports.editor.preview import JOB, changes_in, needs_a_second_look

_FEW = 3  # variants that are solved sooner than a progress page loads


@teacher_required
@page_methods
def ask(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = draft_for(request.user, pk)
    form = PreviewForm(request.user, posted(request))
    if not form.is_valid():
        return render(request, "editor/ask_preview.html", {"draft": draft, "form": form, "tab": "preview"})
    table = form.cleaned_data["table"]
    job = start(
        JOB,
        {"edition": pk, "table": table.pk, "seen": draft.seen},
        owner=request.user,
        title=_("Trying the edition “%(name)s” on every variant") % {"name": draft.stored.name},
        back_url=request.path,
        now=table.variants.count() <= _FEW,
    )
    return follow(request, job)


@teacher_required
@page_methods
def preview(request: SignedInRequest, pk: int, job: int) -> HttpResponse:
    draft, done = draft_for(request.user, pk), own_job(request, job)
    result = done.result
    if done.function != JOB or done.arguments["edition"] != pk or not result:
        raise Http404
    if not is_digest_of(result["seen"], draft.stored.draft):
        messages.warning(request, _("The draft was changed after that preview. Run it again."))
        return redirect("editor:ask_preview", pk)
    is_publisher, doubtful = may_publish(request.user, draft.stored), needs_a_second_look(result)
    if request.method == "POST" and is_publisher:
        if not doubtful or request.POST.get("sure"):
            return _publish(request, draft.stored, result["seen"])
        messages.error(request, _("Nothing is published. Confirm that you have looked at the warnings."))
    changes = changes_in(result, draft.method)
    context = {
        "result": result,
        "results": [change for change in changes if not change.is_a_choice],
        "choices": [change for change in changes if change.is_a_choice],
        "jumps": [change for change in changes if change.ratio],
        "doubtful": doubtful,
        "is_publisher": is_publisher,
    }
    return render(request, "editor/preview.html", context | {"draft": draft, "tab": "preview"})


def _publish(request: SignedInRequest, stored: StoredEdition, seen: str) -> HttpResponse:
    try:
        version = services.publish(stored=stored, seen=seen)
    except StaleError as error:
        messages.warning(request, str(error))
        return redirect("editor:ask_preview", stored.pk)
    message = _(
        "Version %(number)s is published. Choose it in a lab’s settings; no lab moves to it by itself."
    )
    messages.success(request, message % {"number": version.number})
    return redirect("editor:versions", stored.pk)
