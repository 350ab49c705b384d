"""One row of a variant table."""

from django.contrib import messages
from django.db.models import Max
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.models import Variant, VariantTable
from calculations.tables.plausibility import row_doubts
from calculations.teaching.access import RefusedError
from clutchlab.accounts.access import SignedInRequest
from clutchlab.site.stale import StaleError, replacing, require_seen, seen_by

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
    now = services.row_digest(variant) if variant else ""
    # A form sent back for a mistake of its own has still not seen what a colleague changed.
    seen = seen_by(request) if form.is_bound else now
    if form.is_valid():
        try:
            if variant is None:
                gone = _("Someone has just deleted or renumbered this variant. Save to add it again.")
                require_seen(seen, now, gone)
            saved = services.save_row(table=table, row=form.row, old=variant, seen=seen)
        except StaleError as refusal:
            form.add_error(None, replacing(form, form.initial) if variant else str(refusal))
            seen = now
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return _saved(request, saved, form.guesses)
    doubts = row_doubts(variant.data) if variant else []
    context = {"table": table, "variant": variant, "form": form, "doubts": doubts, "seen": seen}
    return render(request, "variants/row.html", context)


@staff_required
def row_new(request: SignedInRequest, pk: int) -> HttpResponse:
    return _edit(request, editable_table(request.user, pk), None)


@staff_required
def row(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    table = editable_table(request.user, pk)
    variant = table.variants.filter(number=number).first()
    if variant is None and "seen" not in request.POST:
        raise Http404
    return _edit(request, table, variant)


@staff_required
@require_POST
def row_hold(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    variant, held = _own_row(request, pk, number), "release" not in request.POST
    try:
        services.set_held(variant=variant, held=held, seen=seen_by(request))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("variants:row", pk, number)
    done = _("Variant %(number)s is held back.") if held else _("Variant %(number)s can now be assigned.")
    messages.success(request, done % {"number": number})
    return redirect("variants:detail", pk)


@staff_required
@require_POST
def row_delete(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    try:
        services.delete_row(variant=_own_row(request, pk, number), seen=seen_by(request))
    except StaleError as refusal:
        messages.error(request, str(refusal))
        return redirect("variants:row", pk, number)
    messages.success(request, _("Variant %(number)s is deleted.") % {"number": number})
    return redirect("variants:detail", pk)
