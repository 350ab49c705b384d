"""The server's part in keeping what a teacher has typed. The browser's is static/desk/unsent.js."""

from collections.abc import Callable
from functools import wraps

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from calculations.formula.text import capitalised
from calculations.methods.known import NEWEST
from clutchlab.accounts.access import SignedInRequest
from reports.models import Submission

from .forms import STEP_PREFIX

_RECEIPTS = 20  # the next page reads them, so a few are enough
_View = Callable[[SignedInRequest, int], HttpResponse]


def note_stored(request: SignedInRequest) -> None:
    """Tell the browser that it may forget this form. In the session, since this answer may never arrive."""
    if receipt := request.POST.get("receipt", "")[:40]:
        request.session["receipts"] = [*request.session.get("receipts", []), receipt][-_RECEIPTS:]


def codes_up_to(submission: Submission) -> list[str]:
    """Of this version, then of the earlier ones, whose unsent text it takes over."""
    versions = submission.assignment.submissions.filter(version__lte=submission.version)
    return list(versions.reverse().values_list("code", flat=True))


def hands_back_typed(view: _View) -> _View:
    """A form sent to work that is out of reach gets a 404 that holds its text, and nothing of the work."""

    @wraps(view)
    def guarded(request: SignedInRequest, pk: int) -> HttpResponse:
        try:
            return view(request, pk)
        except Http404:
            if typed := _typed(request):
                return render(request, "desk/out_of_reach.html", {"typed": typed}, status=404)
            raise

    return guarded


def _typed(request: SignedInRequest) -> list[tuple[str, str]]:
    labels = {
        "grade": _("Grade"),
        "mark": _("Grade"),
        "comment": _("Comment for the student"),
        "note": _("Note, for teachers only"),
    }
    for name in request.POST:
        if name.startswith(STEP_PREFIX):
            key = name.removeprefix(STEP_PREFIX)
            labels[name] = capitalised(NEWEST.quantities[key].name) if key in NEWEST.quantities else key
    return [(label, request.POST[name]) for name, label in labels.items() if request.POST.get(name)]
