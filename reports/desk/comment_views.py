"""A lab's saved comments, and the page that changes one for all who have it."""

from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.teaching.access import own_lab, require_open
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.requests import from_script, page_methods, posted, row_number
from clutchlab.site.stale import StaleError, seen_by
from reports.models import SavedComment
from reports.points import signed

from .comment_forms import CommentForm, CopyForm, NewCommentForm, places_in
from .comments import is_reworded, revise, revision_of, save_comment, uses_in, wording_seen
from .review_page import Offer


@teacher_required
@page_methods
def comments(request: SignedInRequest, pk: int) -> HttpResponse:
    """The review page's script posts here too, and gets the new comment's box, or a sentence."""
    lab, sent = own_lab(request, pk), posted(request)
    places, copying = places_in(lab), "source" in request.POST
    form = NewCommentForm(None if copying else sent, lab=lab, places=places)
    copy_form = CopyForm(sent if copying else None, lab=lab, teacher=request.user)
    scripted = from_script(request)
    if copy_form.is_valid():
        require_open(lab.group)
        count = lab.saved_comments.copy_from(copy_form.cleaned_data["source"])
        messages.success(request, _("Comments added: %(count)d.") % {"count": count})
        return redirect("desk:comments", pk)
    if form.is_valid():
        saved = save_comment(lab=lab, **form.cleaned_data)
        if scripted:
            offer = Offer.of(saved, lab.max_grade, ticked=True)
            return render(request, "desk/review/offer.html", {"offer": offer, "editable": True})
        return redirect("desk:comments", pk)
    if scripted and form.is_bound:
        return HttpResponse(_complaint(form), "text/plain; charset=utf-8", status=400)
    uses, order = uses_in(lab), {key: place for place, key in enumerate(places)}
    rows = [
        (each, places.get(each.key, each.key), signed(each.worth(lab.max_grade)), uses[each.pk])
        for each in sorted(lab.saved_comments.all(), key=lambda each: order.get(each.key, len(order)))
    ]
    return render(
        request, "desk/comments.html", {"lab": lab, "rows": rows, "form": form, "copy_form": copy_form}
    )


@teacher_required
@page_methods
def comment(request: SignedInRequest, pk: int) -> HttpResponse:
    saved = _own_comment(request, pk)
    if saved is None:
        return _removed_meanwhile(request)
    lab, removing = saved.lab, "remove" in request.POST
    form = CommentForm(None if removing else posted(request), lab=lab, initial=_wording(saved))
    if not (removing or form.is_valid()):
        return _edit_page(request, saved, form)
    text, points = None, Decimal(0)
    if not removing:
        text, points = form.cleaned_data["text"], form.cleaned_data["points"]
    try:
        done = revise(comment=saved, text=text, points=points, seen=seen_by(request), actor=request.user)
    except StaleError as error:
        saved = _own_comment(request, pk)
        if saved is None:
            return _removed_meanwhile(request)
        if is_reworded(saved, seen_by(request)):
            typed = request.POST if "text" in request.POST else None
            return _edit_page(
                request, saved, CommentForm(typed, lab=lab, initial=_wording(saved)), str(error)
            )
        return _preview(request, saved, text, points, str(error))
    said = _("The comment is saved. Works updated: %(count)d.")
    if removing:
        said = _("The comment is removed. Works updated: %(count)d.")
    messages.success(request, said % {"count": len(done.updates)})
    return redirect("desk:comments", lab.pk)


def _complaint(form: CommentForm) -> str:
    if form.has_error("text", "required"):
        return _("Write the comment first, or clear its points.")
    said = [str(error) for errors in form.errors.values() for error in errors]
    if form.rescaled:
        said.append(_("Reload the page: what you typed is kept."))
    return " ".join(said)


def _own_comment(request: SignedInRequest, pk: int) -> SavedComment | None:
    own = SavedComment.objects.filter(lab__group__teachers=request.user).select_related("lab__group")
    return own.filter(pk=pk).first()


def _wording(saved: SavedComment) -> dict[str, str]:
    return {"text": saved.text, "points": signed(saved.worth(saved.lab.max_grade))}


def _about(saved: SavedComment) -> dict[str, Any]:
    place = places_in(saved.lab).get(saved.key, saved.key)
    return {"lab": saved.lab, "key": saved.key, "place": place, "was": _wording(saved)}


def _edit_page(
    request: SignedInRequest, saved: SavedComment, form: CommentForm, refusal: str = ""
) -> HttpResponse:
    seen = wording_seen(saved)
    if form.is_bound and not refusal:
        seen = seen_by(request)  # a page sent back for a typing error has not shown a colleague's change
    context = _about(saved) | {"form": form, "seen": seen, "refusal": refusal}
    context["uses"] = uses_in(saved.lab)[saved.pk]
    return render(request, "desk/comment.html", context, status=409 if refusal else 200)


def _preview(
    request: SignedInRequest, saved: SavedComment, text: str | None, points: Decimal, refusal: str
) -> HttpResponse:
    again = seen_by(request) not in ("", wording_seen(saved))
    if again:
        messages.warning(request, refusal)
    revision = revision_of(saved, text, points)
    context = _about(saved) | {"revision": revision, "removing": text is None, "points": signed(points)}
    context["regraded"] = sum(update.regrades for update in revision.updates)
    return render(request, "desk/comment_preview.html", context, status=409 if again else 200)


def _removed_meanwhile(request: SignedInRequest) -> HttpResponse:
    """The edit comes back in a form that saves it as a new comment."""
    lab_id = row_number(request.POST.get("lab", ""))
    if lab_id is None:
        raise Http404
    lab = own_lab(request, lab_id)
    if "remove" in request.POST:
        messages.info(request, _("This comment is already removed."))
        return redirect("desk:comments", lab.pk)
    key = request.POST.get("key", "")
    context = {"lab": lab, "key": key, "place": places_in(lab).get(key, key), "gone": True}
    context["form"] = CommentForm(request.POST, lab=lab)
    return render(request, "desk/comment.html", context, status=409)
