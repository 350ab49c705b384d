"""Variant tables: the list, one table, its files, and the generator."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.tables.export import FORMATS, blank_template, export_table
from calculations.tables.plausibility import must_hold, table_doubts
from calculations.tables.writing import download
from clutchlab.accounts.access import SignedInRequest, role_required
from clutchlab.accounts.models import Role
from clutchlab.jobs.views import follow
from clutchlab.site.stale import Shown

from . import generator, services
from .access import editable_table, editable_tables, tables_for, visible_table
from .changes import Change, row_of
from .forms import GenerateForm, NameForm
from .generating_job import start_generating
from .grid import lay_out

staff_required = role_required(Role.ADMIN, Role.TEACHER)


@staff_required
@require_safe
def table_list(request: SignedInRequest) -> HttpResponse:
    counts = {"rows": Count("variants"), "held": Count("variants", filter=Q(variants__held=True))}
    tables = tables_for(request.user).select_related("owner").annotate(**counts).order_by("pk")
    return render(request, "variants/list.html", {"tables": tables})


@staff_required
@require_safe
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    table = visible_table(request.user, pk)
    variants = list(table.variants.all())
    doubts = table_doubts(variant.data for variant in variants)
    context = {
        "table": table,
        "grid": lay_out([Change(row_of(variant), variant) for variant in variants], doubts),
        "held": [(v, [doubt for doubt in doubts[v.number] if doubt.hold]) for v in variants if v.held],
        "remarks": [
            (v, doubts[v.number], must_hold(v.data)) for v in variants if doubts[v.number] and not v.held
        ],
        "editable": editable_tables(request.user).contains(table),
        "kinds": [generator.KIND_NAMES[kind] for kind in table.recipe.get("kinds", ())],
    }
    return render(request, "variants/detail.html", context)


@staff_required
def table_settings(request: SignedInRequest, pk: int) -> HttpResponse:
    table = editable_table(request.user, pk)
    posted = request.POST if request.method == "POST" else None
    form = NameForm(posted, owner=table.owner, table=table, initial={"name": table.name})
    shown = Shown(request, table, form.fields)
    if form.is_valid() and shown.save(form, lambda: services.rename_table(table=table, **form.cleaned_data)):
        return redirect("variants:detail", pk)
    return render(request, "variants/settings.html", {"table": table, "form": form, "seen": shown.seen})


@staff_required
def table_delete(request: SignedInRequest, pk: int) -> HttpResponse:
    table = editable_table(request.user, pk)
    if request.method != "POST":
        return render(request, "variants/delete.html", {"table": table, "labs": table.labs.count()})
    services.delete_table(table=table)
    messages.success(request, _("The table “%(name)s” is deleted.") % {"name": table.name})
    return redirect("variants:list")


@staff_required
@require_safe
def export(request: SignedInRequest, pk: int, format: str) -> HttpResponse:
    table = visible_table(request.user, pk)
    if format not in FORMATS:
        raise Http404
    return download(export_table([row_of(v) for v in table.variants.all()], format), table.name, format)


@staff_required
@require_safe
def template(request: SignedInRequest, format: str) -> HttpResponse:
    if format not in FORMATS:
        raise Http404
    return download(blank_template(format), _("Variant table template"), format)


@staff_required
def generate(request: SignedInRequest) -> HttpResponse:
    owner = None if request.user.role == Role.ADMIN else request.user
    name = _("Variants of %(date)s") % {"date": f"{timezone.localdate():%d.%m.%Y}"}
    form = GenerateForm(
        request.POST if request.method == "POST" else None, owner=owner, initial={"name": name}
    )
    if not form.is_valid():
        return render(request, "variants/generate.html", {"form": form})
    recipe = {key: form.cleaned_data[key] for key in ("count", "seed", "kinds")}
    job = start_generating(name=form.cleaned_data["name"], recipe=recipe, actor=request.user)
    return follow(request, job)
