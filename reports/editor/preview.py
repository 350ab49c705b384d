"""The preview before publishing: its job, and its result as the page shows it."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.editions.access import editable_editions
from calculations.editions.edition import built_in_label
from calculations.editions.samples import sample_values
from calculations.formula.numbers import show
from calculations.formula.text import capitalised, symbol_runs
from calculations.formula.tree import Quantity
from calculations.method_store import method_for
from calculations.methods.inputs import Choice
from calculations.methods.method import Method
from calculations.variants.access import tables_for
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import JobError
from reports.render.html import rich

from .comparing import Comparison
from .draft import Draft

JOB = "reports.editor.preview.preview_job"


def preview_job(job: Job, *, edition: int, table: int, seen: str) -> None:
    """`seen` keeps a second click from joining the preview of an earlier draft."""
    stored = editable_editions(job.owner).filter(pk=edition).first()
    variants = tables_for(job.owner).filter(pk=table).first()
    if stored is None or variants is None:
        raise JobError(_("The edition or the table is no longer there."))
    draft = Draft(stored)
    old = method_for(draft.newest.key) if draft.newest else draft.base
    comparison = Comparison(old, draft.method, sample_values(draft.edition))
    for variant in job.each(list(variants.variants.filter(held=False))):
        comparison.add({**variant.data, "number": variant.number})
    about = {"seen": draft.seen, "table": variants.name}
    about["before"] = old.name if old.is_edition else built_in_label(old.key)
    job.finish(url=reverse("editor:preview", args=[edition, job.pk]), result=comparison.as_json() | about)


@dataclass(frozen=True)
class Change:
    quantity: Quantity
    rows: list[tuple[int, str, str, str]]  # a variant's number, before, after, and by how much
    span: str
    ratio: str  # for one that moves about a thousandfold

    @property
    def symbol(self) -> str:
        return rich(symbol_runs(self.quantity.symbol))

    @property
    def name(self) -> str:
        return capitalised(self.quantity.name)

    @property
    def is_a_choice(self) -> bool:
        return isinstance(self.quantity, Choice)


def changes_in(result: dict[str, Any], method: Method) -> list[Change]:
    found = []
    for change in result["changes"]:
        rows = change["rows"]
        shares = [after / before - 1 for _number, before, after in rows if before]
        ends = dict.fromkeys(map(_per_cent, (min(shares), max(shares)))) if shares else ()
        shown = [
            (number, "—" if old is None else show(old), show(new), _per_cent(new / old - 1) if old else "")
            for number, old, new in rows
        ]
        ratio = change["ratio"] and show(max(change["ratio"], 1 / change["ratio"]), 2)
        found.append(Change(method.quantities[change["key"]], shown, " … ".join(ends), ratio or ""))
    return found


def _per_cent(share: float) -> str:
    return f"{'+' if share > 0 else ''}{show(100 * share, 2)}\u00a0%"


def needs_a_second_look(result: dict[str, Any]) -> bool:
    return bool(result["faults"] or any(change["ratio"] for change in result["changes"]))
