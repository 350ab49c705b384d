"""Upload or paste, preview, confirm, for a variant table."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.models import VariantTable
from calculations.tables import variant_columns
from calculations.tables.extra_columns import plain_datum
from calculations.tables.plausibility import table_doubts
from calculations.tables.problems import Problem
from calculations.tables.variants import Row, read_variants
from calculations.teaching.access import RefusedError
from clutchlab.accounts.access import SignedInRequest, admin_required
from clutchlab.site.stale import seen_by
from clutchlab.site.text import TextField

from . import services
from .access import editable_table
from .changes import extra_keys_of, plan_table
from .grid import lay_out
from .preview import Preview, receive
from .roster_views import roster as roster
from .wording import counts, summary


class TargetForm(forms.Form):
    name = TextField(
        label=gettext_lazy("Name of the table"),
        max_length=200,
        help_text=gettext_lazy("A table that already has this name is updated."),
    )


def _table_preview(preview: Preview[Row], target: VariantTable | None) -> dict[str, Any]:
    plan = plan_table(target, preview.reading.rows)
    numbers = {row.number for row in preview.reading.rows}
    # A row may also repeat one that only the table has.
    doubts = table_doubts([*(row.data for row in preview.reading.rows), *(kept.data for kept in plan.kept)])
    said = {(problem.row, problem.column) for problem in preview.reading.warnings}
    preview.reading.warnings += [
        Problem(doubt.message, number, doubt.key)
        for number, found in doubts.items()
        for doubt in found
        if doubt.key == "number" and number in numbers and (number, doubt.key) not in said
    ]
    return {
        "preview": preview,
        "meanings": variant_columns.meanings(),
        "plan": plan,
        "counts": counts(plan),
        "held": sum(change.held for change in plan.changes),
        "grid": lay_out(plan.changes, doubts),
    }


@admin_required
def import_variants(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    table = None if pk is None else editable_table(request.user, pk)
    known = [plain_datum(key) for key in extra_keys_of(table)]
    preview = receive(request, partial(read_variants, extra=known))
    if not isinstance(preview, Preview):
        return render(request, "variants/import.html", {"table": table, "form": preview})
    named = request.POST if "cells" in request.POST else {"name": preview.source or _("New table")}
    form = TargetForm({"name": table.name} if table else named)
    name = form.cleaned_data["name"] if form.is_valid() else ""
    if "confirm" in request.POST and name and not preview.reading.errors:
        seen = seen_by(request) or request.POST.get("digest", "")  # its name in releases 0.1 and 0.2
        try:
            saved, plan = services.import_table(
                rows=preview.reading.rows, table=table, name=name, previewed=seen
            )
        except RefusedError as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, summary(plan))
            return redirect("variants:detail", saved.pk)
    context = _table_preview(preview, table or services.named_table(name))
    return render(request, "variants/import_preview.html", context | {"table": table, "form": form})
