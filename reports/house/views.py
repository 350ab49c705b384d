"""The administrator sets the form once, for every lab."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from calculations.models import ReportForm
from clutchlab.accounts.access import SignedInRequest, admin_required
from clutchlab.accounts.models import Institution
from clutchlab.letters.coverage import lacking_note
from clutchlab.site.requests import posted
from clutchlab.site.stale import Shown, seen_by
from reports.document.model import Document
from reports.models import HouseForm
from reports.render.files import CONTENT_TYPES, RENDERERS
from reports.render.pdf import PangoMissingError

from .current import form_of
from .forms import FormSettings
from .preview import page_pictures, sample
from .services import set_form


@admin_required
def form(request: SignedInRequest) -> HttpResponse:
    """Besides saving, a POST may ask for a sample file of what is typed, which saves nothing."""
    house = HouseForm.current()
    shown = Shown(request, house, ["frames", "settings"])
    if "standard" in request.GET:
        house = HouseForm(settings={"manual": house.settings.get("manual", "")})
    settings = FormSettings(posted(request), request.FILES or None, house=house)
    if settings.is_valid() and request.POST.get("sample") in ("pdf", "docx"):
        return _sample_file(request, settings)
    if settings.is_valid() and shown.save(settings, partial(set_form, house=settings.house())):
        messages.success(request, _("The form is saved. Reports already submitted keep theirs."))
        if note := _lacking(settings):
            messages.warning(request, note)
        return redirect("house:form")
    context = {"form": settings, "standard": "standard" in request.GET, "seen": shown.seen}
    return render(request, "house/form.html", context)


@admin_required
def preview(request: SignedInRequest) -> HttpResponse:
    settings = FormSettings(posted(request), request.FILES or None, house=HouseForm.current())
    context: dict[str, Any] = {"form": settings}
    if settings.is_valid():
        try:
            context |= {"note": _lacking(settings), "pages": page_pictures(_sample(settings))}
        except PangoMissingError as error:
            context["note"] = str(error)
    return render(request, "house/preview.html", context)


def _sample(settings: FormSettings) -> Document:
    kind = settings.cleaned_data["kind"] or ReportForm.LAB
    return sample(form_of(settings.house(), kind), Institution.current(), brief=kind == ReportForm.BRIEF)


def _sample_file(request: SignedInRequest, settings: FormSettings) -> HttpResponse:
    ending = request.POST["sample"]
    try:
        content = RENDERERS[f".{ending}"](_sample(settings))
    except PangoMissingError as error:
        messages.error(request, str(error))
        return render(request, "house/form.html", {"form": settings, "seen": seen_by(request)})
    name = content_disposition_header(True, f"sample.{ending}") or ""
    return HttpResponse(content, CONTENT_TYPES[ending], headers={"Content-Disposition": name})


def _lacking(settings: FormSettings) -> str:
    return lacking_note(" ".join(settings.data.get(name, "") for name in settings.fields))
