"""One row of a variant table."""

from django.contrib import messages
from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.models import Variant, VariantTable
from calculations.tables.plausibility import row_doubts
from calculations.teaching.access import RefusedError
from clutchlab.accounts.access import SignedInRequest

from . import services
from .access import editable_table
from .changes import extra_keys_of
from .row_form import RowForm
from .views import staff_required


def _own_row(request: SignedInRequest, pk: int, number: int) -> Variant:
    return get_object_or_404(editable_table(request.user, pk).variants, number=number)


def _saved(request: SignedInRequest, variant: Variant, guesses: list[str]) -> HttpResponse:
    words = {"number": variant.number}
    if variant.held:
        messages.warning(request, _("Variant %(number)s is saved, and is held back from students.") % words)
    else:
        messages.success(request, _("Variant %(number)s is saved.") % words)
    for remark in (*guesses, *(doubt.message for doubt in row_doubts(variant.data) if not doubt.hold)):
        messages.warning(request, remark)
    return redirect("variants:detail", variant.table_id)


def _edit(request: SignedInRequest, table: VariantTable, variant: Variant | None) -> HttpResponse:
    last = table.variants.aggregate(last=Max("number"))["last"] or 0
    posted = request.POST if request.method == "POST" else None
    form = RowForm(posted, variant=variant, number=last + 1, extra=extra_keys_of(table))
    if form.is_valid():
        try:
            saved = services.save_row(
                table=table, row=form.row, old=variant, seen=request.POST.get("seen", "")
            )
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return _saved(request, saved, form.guesses)
    context = {"table": table, "variant": variant, "form": form}
    shown = {"doubts": row_doubts(variant.data), "seen": services.row_digest(variant)} if variant else {}
    return render(request, "variants/row.html", context | shown)


@staff_required
def row_new(request: SignedInRequest, pk: int) -> HttpResponse:
    return _edit(request, editable_table(request.user, pk), None)


@staff_required
def row(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    variant = _own_row(request, pk, number)
    return _edit(request, variant.table, variant)


@staff_required
@require_POST
def row_hold(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    variant, held = _own_row(request, pk, number), "release" not in request.POST
    try:
        services.set_held(variant=variant, held=held, seen=request.POST.get("seen", ""))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("variants:row", pk, number)
    done = _("Variant %(number)s is held back.") if held else _("Variant %(number)s can now be assigned.")
    messages.success(request, done % {"number": number})
    return redirect("variants:detail", pk)


@staff_required
@require_POST
def row_delete(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    services.delete_row(variant=_own_row(request, pk, number))
    messages.success(request, _("Variant %(number)s is deleted.") % {"number": number})
    return redirect("variants:detail", pk)
