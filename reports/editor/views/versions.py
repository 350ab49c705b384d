"""An edition's published versions."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculations.editions import services
from calculations.editions.access import editable_editions, usable_versions, visible_editions
from calculations.editions.errors import EditionError
from calculations.editions.files.loading import read
from calculations.editions.models import Version
from calculations.models import Lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.stale import seen_by
from reports.editor.deleting import delete_version, uses_of
from reports.editor.differences import differences_of, inherited
from reports.editor.draft import Draft

from .editions import toml_file


@teacher_required
@require_safe
def listing(request: SignedInRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(visible_editions(request.user), pk=pk)
    versions = list(usable_versions(request.user).filter(edition=stored))
    keys = [version.key for version in versions]
    labs, submissions = uses_of(keys)
    own_labs = defaultdict(list)
    for lab in Lab.objects.filter(method__in=keys, group__teachers=request.user).select_related("group"):
        own_labs[lab.method].append(lab)
    rows = [(each, own_labs[each.key], labs[each.key], submissions[each.key]) for each in versions]
    draft = Draft(stored) if editable_editions(request.user).filter(pk=pk).exists() else None
    context = {"stored": stored, "draft": draft, "rows": rows, "tab": "versions"}
    return render(request, "editor/versions.html", context)


@teacher_required
@require_safe
def detail(request: SignedInRequest, key: str) -> HttpResponse:
    version = get_object_or_404(usable_versions(request.user), key=key)
    edition = read(version.text)
    context = {"version": version, "differences": differences_of(edition), "inherited": inherited(edition)}
    return render(request, "editor/version.html", context)


@teacher_required
@require_safe
def export(request: SignedInRequest, key: str) -> HttpResponse:
    version = get_object_or_404(usable_versions(request.user), key=key)
    return toml_file(str(version), version.text)


@teacher_required
@require_POST
def restore(request: SignedInRequest, key: str) -> HttpResponse:
    version = get_object_or_404(Version, key=key, edition__in=editable_editions(request.user))
    try:
        services.replace_draft(
            stored=version.edition, actor=request.user, edition=read(version.text), seen=seen_by(request)
        )
    except EditionError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, _("The draft is now the same as version %(number)s.") % vars(version))
    return redirect("editor:versions", version.edition_id)


@teacher_required
@require_POST
def delete(request: SignedInRequest, key: str) -> HttpResponse:
    version = get_object_or_404(Version, key=key, edition__owner=request.user)
    try:
        delete_version(version=version)
    except EditionError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, _("The version is deleted."))
    return redirect("editor:versions", version.edition_id)
