"""The page where a teacher reads one submission, and accepts or returns it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.errors import Forbidden
from clutchlab.site.requests import page_methods, posted
from clutchlab.site.stale import StaleError, seen_by
from reports.models import Review
from reports.work.access import visible_submission

from . import presence
from .background import SHOWN_MATCHES
from .forms import ACCEPT
from .itinerary import itinerary, query_of
from .review_page import ReviewPage
from .seen import require_in_place
from .services import decide, undo
from .unsent import hands_back_typed, note_stored

__all__ = ["SHOWN_MATCHES", "review", "reviewing", "undo_decision"]


@teacher_required
@page_methods
@hands_back_typed
def review(request: SignedInRequest, pk: int) -> HttpResponse:
    submission, readers = visible_submission(request, pk), presence.readers(request.user)
    page, refusal = ReviewPage(submission, posted(request)), ""
    # Before the decision, which may take this work out of a filtered list.
    way = itinerary(request, submission, set(readers))
    if page.form.is_valid():
        try:
            require_in_place(submission, seen_by(request))
            decision = decide(submission=submission, teacher=request.user, **page.decision())
        except Forbidden as error:
            page, refusal = ReviewPage(visible_submission(request, pk), posted(request)), str(error)
        else:
            note_stored(request)
            here = reverse("desk:review", args=[pk]) + way.query
            stays = page.form.cleaned_data["action"] == ACCEPT
            back = format_html(
                '<a class="alert-link" data-key="KeyB" href="{}">{}</a>', here, _("Back to that work")
            )
            messages.success(
                request, _done(decision) if stays else format_html("{} {}", _done(decision), back)
            )
            return redirect(here if stays else way.onward)
    context = page.context(refusal) | {"way": way, "query": way.query, "reader": readers.get(pk)}
    return render(request, "desk/review.html", context, status=409 if refusal else 200)


def _done(decision: Review) -> str:
    name = decision.submission.assignment.student.full_name
    if grade := decision.given:
        said = f"{grade.shown} ({grade.letter})" if grade.letter else grade.text
        return _("%(name)s: accepted with %(grade)s.") % {"name": name, "grade": said}
    return _("%(name)s: returned for revision.") % {"name": name}


@teacher_required
@require_POST
def undo_decision(request: SignedInRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    named = (each for each in submission.reviews.all() if str(each.pk) == request.POST.get("review"))
    if decision := next(named, None):
        try:
            undo(review=decision, teacher=request.user)
        except StaleError as error:
            messages.warning(request, str(error))
        else:
            messages.success(request, _("The decision is undone."))
    return redirect(reverse("desk:review", args=[pk]) + query_of(request))


@teacher_required
@require_POST
def reviewing(request: SignedInRequest, pk: int) -> HttpResponse:
    """An open review page says so here, and hears of a colleague who has the same work open."""
    presence.note_open(submission=visible_submission(request, pk), teacher=request.user)
    return render(request, "desk/review/reader.html", {"reader": presence.readers(request.user).get(pk)})
