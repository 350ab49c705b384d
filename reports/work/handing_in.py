"""The Submit button. What is handed in is the work just as its last page showed it."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculations.models import Stage
from clutchlab.accounts.access import SignedInRequest

from . import services
from .links import Links
from .pages import Page
from .responses import show, stored_versions
from .typed import flat


def submit(request: SignedInRequest, page: Page) -> HttpResponse:
    bench, posted, work = page.bench, page.posted, page.bench.assignment
    version, outdated = posted.number("version"), None
    # A page from before a return names a reviewed version. With nothing new, it is only a repeated request.
    if work.stage == Stage.RETURNED:
        outdated = stored_versions(work).filter(version=version, reviews__isnull=False).first()
    if outdated and flat(outdated.typed) == bench.saved:
        return redirect("work:submission", outdated.pk)
    as_shown = all(bench.saved.get(name, "") == text for name, text in posted.texts.items())
    if not as_shown or posted.data.get("seen") != page.seen or outdated:
        return show(request, replace(page, notice=services.changed_meanwhile()))
    try:
        submission = services.submit(
            assignment=work,
            draft=bench.draft,
            version=version or None,
            institution=getattr(request, "institution", None),
        )
    except services.NotReadyError as error:
        return show(request, replace(page, notice=str(error)))
    messages.success(request, _("Your work is submitted."))
    return redirect(Links(work, submission).submission)
