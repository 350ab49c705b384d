"""Changing, adding and reverting one item."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.editions import services
from calculations.editions.edition import TASK, Edition
from calculations.editions.errors import EditionError
from calculations.editions.making.replacing import EDITABLE
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.letters.coverage import lacking_note
from clutchlab.site.requests import from_script, page_methods, posted
from clutchlab.site.stale import StaleError, require_seen, seen_by
from reports.editor.differences import differences_of
from reports.editor.draft import Draft, draft_for, seen_of
from reports.editor.forms.item import ItemForm
from reports.editor.forms.kinds import CLASSES
from reports.editor.item_page import page_context, panel_context


@teacher_required
@page_methods
def edit(request: SignedInRequest, pk: int, address: str) -> HttpResponse:
    draft = draft_for(request.user, pk)
    part = draft.method.addresses.get(address) or draft.base.addresses.get(address)
    if address != TASK and type(part) not in EDITABLE:
        if request.method == "POST" and request.POST.get("kind") in CLASSES:
            return _removed_meanwhile(request, draft, address)
        raise Http404
    return _answer(request, ItemForm(draft, posted(request), address=address))


def _removed_meanwhile(request: SignedInRequest, draft: Draft, address: str) -> HttpResponse:
    """What was typed comes back as a new item."""
    data = request.POST.copy()
    data["key"] = "" if ":" in address else address
    data["seen"], kind = seen_of(draft.edition, address), request.POST.get("kind", "")
    form = ItemForm(draft, data, kind=kind, place=_last_place(draft, kind))
    form.add_error(None, _("Someone removed this item after you opened it. Save to add it again."))
    return _answer(request, form)


def _last_place(draft: Draft, kind: str) -> str:
    outline = draft.method.outline
    return f"after section:{outline[-1].key}" if kind == "section" else f"section {outline[0].key}"


@teacher_required
@page_methods
def add(request: SignedInRequest, pk: int, kind: str) -> HttpResponse:
    draft = draft_for(request.user, pk)
    if kind not in CLASSES:
        raise Http404
    place = _last_place(draft, kind)
    after = request.GET.get("after", "")
    if after.startswith("section:") and after in draft.method.addresses:
        place = f"after {after}" if kind == "section" else after.replace(":", " ")
    elif after in draft.method.addresses and kind not in ("section", "record") and "prose:" not in after:
        place = f"after {after}"
    return _answer(request, ItemForm(draft, posted(request), kind=kind, place=place))


def _answer(request: SignedInRequest, form: ItemForm) -> HttpResponse:
    variant = request.POST.get("variant") or request.GET.get("variant")
    if from_script(request) and form.is_bound:
        form.is_a_try = True
        return render(request, "editor/panel.html", {"panel": panel_context(form, variant)})
    context: dict[str, Any] = {"seen": form.data.get("seen", seen_of(form.draft.edition, form.address))}
    if form.is_valid():
        try:
            return _save(request, form)
        except StaleError as error:
            form.add_error(None, str(error))
            now = Draft(form.draft.stored).edition
            theirs = [each for each in differences_of(now) if each.address == form.address]
            context = {"seen": seen_of(now, form.address), "theirs": theirs}
        except EditionError as error:
            form.blame(error)
    context["action"] = request.get_full_path()
    if form.is_new:
        adding = reverse("editor:add", args=[form.draft.stored.pk, form.kind])
        context["action"] = context["action"] if request.path == adding else adding
    return render(request, "editor/item.html", context | page_context(form, variant))


def _save(request: SignedInRequest, form: ItemForm) -> HttpResponse:
    stored = form.draft.stored

    def edit(edition: Edition) -> Edition:
        message = _("This item was changed after you opened it. Saving again puts yours in its place.")
        require_seen(seen_by(request), seen_of(edition, form.address), message)
        return form.applied_to(edition)

    services.change(stored=stored, actor=request.user, edit=edit)
    if note := lacking_note(" ".join(map(str, form.cleaned_data.values()))):
        messages.warning(request, note)
    return redirect(Draft(stored).url_of(form.address))


@teacher_required
@require_POST
def revert(request: SignedInRequest, pk: int, address: str) -> HttpResponse:
    draft = draft_for(request.user, pk)
    back = draft.url_of(address)

    def edit(edition: Edition) -> Edition:
        if address in edition.entries:
            require_seen(seen_by(request), seen_of(edition, address))
        return edition.with_entry(address, {})

    try:
        services.change(stored=draft.stored, actor=request.user, edit=edit)
    except StaleError as error:
        messages.error(request, str(error))
    except EditionError as error:
        message = _("“%(key)s” depends on this item, so change or remove that first.")
        messages.error(request, message % {"key": error.key.rpartition(":")[2]})
        back = back.partition("#")[0]
    if request.POST.get("back") == "differences":
        return redirect("editor:differences", pk)
    is_gone = address.startswith("section:") and address not in Draft(draft.stored).method.addresses
    return redirect("editor:edition", pk) if is_gone else redirect(back)
