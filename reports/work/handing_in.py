"""The Submit button. What is handed in is the work just as its last page showed it."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculations.models import Assignment, Stage
from clutchlab.accounts.access import SignedInRequest
from clutchlab.site.stale import StaleError, require_seen, seen_by

from . import services
from .links import Links
from .pages import Page
from .responses import show, stored_versions


def submit(request: SignedInRequest, page: Page) -> HttpResponse:
    bench, posted, work = page.bench, page.posted, page.bench.assignment
    version = posted.number("version")
    # A page from before a return names a reviewed version. With nothing new, it is only a repeated request.
    if work.stage == Stage.RETURNED:
        earlier = stored_versions(work).filter(version=version, reviews__isnull=False).first()
        if earlier and services.is_repeat_of(earlier, bench.draft.typed):
            return redirect("work:submission", earlier.pk)
    files = posted.data.get("files")
    try:
        require_seen(seen_by(request), page.seen, services.changed_meanwhile())
        if any(bench.saved.get(name, "") != text for name, text in posted.texts.items()):
            raise StaleError(services.changed_meanwhile())
        submission = services.submit(
            assignment=work,
            draft=bench.draft,
            version=version or None,
            institution=getattr(request, "institution", None),
            files=None if files is None else files.split(),
        )
    except (services.NotReadyError, StaleError) as error:
        if isinstance(error, Assignment.DoesNotExist):  # there is no page to show again
            raise
        return show(request, replace(page, notice=str(error)))
    messages.success(request, _("Your work is submitted."))
    return redirect(Links(work, submission).submission)
