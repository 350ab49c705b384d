"""The list of editions, and making, importing, exporting, sharing and deleting one."""

from copy import copy
from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculations.editions import services
from calculations.editions.access import visible_editions
from calculations.editions.errors import EditionError
from calculations.editions.models import StoredEdition
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.requests import page_methods, posted
from clutchlab.site.stale import Shown, seen_by
from clutchlab.site.text import alphabetical
from reports.editor.deleting import delete_edition
from reports.editor.draft import Draft, draft_for
from reports.editor.forms.edition import ImportForm, NewForm, SettingsForm


@teacher_required
@require_safe
def listing(request: SignedInRequest) -> HttpResponse:
    found = visible_editions(request.user).select_related("owner").prefetch_related("versions")
    ordered = sorted(found, key=lambda stored: (stored.owner != request.user, alphabetical(stored.name)))
    rows = [(stored, next(iter(stored.versions.all()), None)) for stored in ordered]
    return render(request, "editor/list.html", {"rows": rows})


@teacher_required
@page_methods
def new(request: SignedInRequest) -> HttpResponse:
    form = NewForm(request.user, posted(request), initial={"source": request.GET.get("source", "")})
    if form.is_valid():
        try:
            return redirect("editor:edition", services.create(owner=request.user, edition=form.edition()).pk)
        except EditionError as error:
            form.add_error(None, str(error))
    return render(request, "editor/new.html", {"form": form})


@teacher_required
@page_methods
def import_file(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    """As a new edition, or in place of a draft."""
    draft = None if pk is None else draft_for(request.user, pk)
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if form.is_valid():
        try:
            if draft:
                services.replace_draft(
                    stored=draft.stored, actor=request.user, edition=form.edition, seen=seen_by(request)
                )
            stored = draft.stored if draft else services.create(owner=request.user, edition=form.edition)
        except EditionError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, _("The file is now a draft. Publish it to use it in a lab."))
            return redirect("editor:differences", stored.pk)
    return render(request, "editor/import.html", {"form": form, "draft": draft})


def toml_file(name: str, text: str) -> HttpResponse:
    file_name = f"{slugify(name, allow_unicode=True)[:80] or 'edition'}.toml"
    headers = {"Content-Disposition": content_disposition_header(True, file_name)}
    return HttpResponse(text, "application/toml; charset=utf-8", headers=headers)


@teacher_required
@require_safe
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    stored = draft_for(request.user, pk).stored
    return toml_file(stored.name, stored.draft)


@teacher_required
@page_methods
def settings(request: SignedInRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(StoredEdition, pk=pk, owner=request.user)
    form = SettingsForm(posted(request), initial={"name": stored.name, "sharing": stored.sharing})
    context = {"form": form, "draft": Draft(copy(stored)), "tab": "settings"}
    shown = Shown(request, stored, form.fields)

    def write() -> None:
        name = form.cleaned_data["name"]
        services.change(stored=stored, actor=request.user, edit=lambda edition: replace(edition, name=name))
        services.share(stored=stored, sharing=form.cleaned_data["sharing"])

    try:
        if form.is_valid() and shown.save(form, write):
            messages.success(request, _("Saved."))
            return redirect("editor:settings", pk)
    except EditionError as error:
        form.add_error(None, str(error))
    return render(request, "editor/settings.html", context | {"seen": shown.seen})


@teacher_required
@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(StoredEdition, pk=pk, owner=request.user)
    try:
        delete_edition(stored=stored)
    except EditionError as error:
        messages.error(request, str(error))
        return redirect("editor:versions", pk)
    messages.success(request, _("The edition is deleted."))
    return redirect("editor:list")
