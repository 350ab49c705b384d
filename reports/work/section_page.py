"""A section's page. Its inputs stay put; around them are regions that a live update replaces."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from calculations.formula import notation, writing
from calculations.formula.text import as_string, capitalised
from calculations.formula.tree import Literal, MissingValue
from calculations.methods.inputs import Choice
from calculations.methods.items import Check, Item, Section, Status, Step
from calculations.methods.pictures import Picture
from calculations.methods.verdicts import Verdict
from calculations.models import ReportForm, Suggestions
from clutchlab import __version__
from reports.document.form import Kind
from reports.document.model import Block, FigureBlock, Formula, Legend, Paragraph
from reports.document.steps import section_blocks
from reports.render.html import block_html, rich
from reports.render.labels import caption_of

from .field_notes import answer_note, choice_note, control
from .links import Links
from .statuses import status_badge
from .typed import digest
from .workspace import Bench

__all__ = [
    "Slot",
    "answer_note",
    "block_on_page",
    "checks_panel",
    "choice_note",
    "control",
    "picture_version",
    "slots",
    "verdict_row",
]


@dataclass(frozen=True)
class Slot:
    """Every item has one, for an item may come to apply while the page is open."""

    anchor: str
    body: SafeString
    item: Item

    @property
    def key(self) -> str:
        return self.item.key if isinstance(self.item, Step) else ""

    @property
    def topic(self) -> str:
        """What its link to the method page is about; empty where it has none."""
        item = self.item
        return str(item.name if isinstance(item, Step) else item.title if isinstance(item, Check) else "")


def picture_version(picture: Picture) -> str:
    return digest(__version__, repr(picture), get_language())  # a new version may draw it differently


def slots(bench: Bench, section: Section) -> list[Slot]:
    in_symbols = bench.calculates or bool(bench.waits_for(section))
    kind: Kind = "project" if bench.assignment.lab.form == ReportForm.PROJECT else "lab"
    blocks = dict(section_blocks(bench.shown, section, own_numbers=in_symbols, kind=kind))
    asked = bench.asked(section)
    found = []
    for place, item in enumerate((*section.items, *section.otherwise)):
        if isinstance(item, Choice):
            continue
        shown = blocks.get(item, [])
        if isinstance(item, Step) and bench.calculates:
            shown = _question(item, shown, bench) if item in asked else []
        anchor = {Step: "q-", Check: "c-"}.get(type(item), "")
        anchor += getattr(item, "key", "") if anchor else f"item-{place}"
        found.append(Slot(anchor, mark_safe("".join(block_on_page(block, bench) for block in shown)), item))
    return found


def _question(step: Step, blocks: list[Block], bench: Bench) -> list[Block]:
    """A report leaves out a formula that is a bare number from a table, but a student must be told it."""
    try:
        formula = step.formula.resolve(bench.shown.values)
    except MissingValue:
        return blocks
    if not isinstance(formula, Literal):
        return blocks
    row = writing.joined([notation.symbol(step.symbol), writing.symbolic(formula)], "=")
    return [Formula(row, b.number, b.key, b.ending) if isinstance(b, Formula) else b for b in blocks]


@lru_cache(maxsize=2048)
def _written(block: Formula | Legend | Paragraph, _language: str) -> str:
    """A changed choice leaves most of a section's text and formulas as they were."""
    return block_html(block)


def block_on_page(block: Block, bench: Bench) -> str:
    if isinstance(block, Formula | Legend | Paragraph):
        return _written(block, get_language())
    if not isinstance(block, FigureBlock):
        return block_html(block)
    # The address changes with the picture, so a browser fetches only the plots that changed.
    address = Links(bench.assignment).figure(block.key)
    context = {
        "address": f"{address}?v={picture_version(block.picture)}",
        "alt": as_string(block.caption),
        "caption": rich(caption_of(block)),
    }
    return render_to_string("work/regions/figure.html", context)


def verdict_row(verdict: Verdict, unavoidable: bool = False, advised: bool = True) -> dict[str, Any]:
    passed = verdict.status is Status.PASS
    anchor = f"id_choices.{verdict.key.partition('_')[2]}" if verdict.of_range else f"c-{verdict.key}"
    return {
        "badge": status_badge(verdict.status),
        "title": capitalised(verdict.title),
        "section": verdict.section,
        "anchor": anchor,
        "reason": "" if passed else rich(verdict.text),
        "advice": rich(verdict.advice) if advised else "",  # it tries the choices out, which is dear
        "unavoidable": unavoidable,
    }


def checks_panel(bench: Bench, section: Section) -> SafeString:
    context = {
        "rows": [verdict_row(v, bench.is_unavoidable(v)) for v in bench.verdicts(section)],
        "error": bench.progress.errors.get(section.key),
        "waits_for": [needed for needed in bench.waits_for(section) if needed is not section],
        "unfinished": section in bench.waits_for(section),
        "suggests": bench.assignment.lab.suggestions != Suggestions.OFF,
        "as_suggested": bench.is_as_suggested(section),
        "cut": bench.cut(section),
        "own_numbers": bench.calculates and section.checks,
    }
    return render_to_string("work/regions/checks.html", context)
