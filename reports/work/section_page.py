"""A section's page. Its inputs stay put; around them are regions that a live update replaces."""

import math
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from calculations.answers.reading import how_read
from calculations.formula import notation, writing
from calculations.formula.numbers import show
from calculations.formula.text import as_string, capitalised, fill, symbol_runs, with_unit
from calculations.formula.tree import DomainError, Literal, MissingValue
from calculations.methods.inputs import Choice
from calculations.methods.items import Check, Item, Section, Status, Step
from calculations.methods.pictures import Picture
from calculations.methods.verdicts import Verdict
from calculations.models import Suggestions
from reports.delivery.contents import fingerprint
from reports.document.model import Block, FigureBlock, Formula
from reports.document.steps import section_blocks
from reports.render.html import block_html, rich
from reports.render.labels import caption_of

from .designs import follows_a_step
from .links import Links
from .statuses import MARK_TONES, status_badge
from .workspace import Bench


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
    return fingerprint((picture, get_language()))[:16]


def slots(bench: Bench, section: Section) -> list[Slot]:
    in_symbols = bench.calculates or bool(bench.waits_for(section))
    blocks = dict(section_blocks(bench.shown, section, own_numbers=in_symbols))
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


def block_on_page(block: Block, bench: Bench) -> str:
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


def control(quantity: Choice | Step) -> dict[str, Any]:
    """What an input is labelled with."""
    return {
        "key": quantity.key,
        "name": f"{'choices' if isinstance(quantity, Choice) else 'answers'}.{quantity.key}",
        "title": capitalised(quantity.name),
        "symbol": rich(symbol_runs(quantity.symbol)),
        "unit": str(quantity.unit),
    }


def choice_note(bench: Bench, section: Section, choice: Choice, error: str) -> SafeString:
    failing = (verdict for verdict in bench.verdicts(section) if verdict.status is Status.FAIL)
    ways = {way for verdict in failing for moved, way in verdict.moves if moved is choice}
    context: dict[str, Any] = {
        "read": how_read(bench.saved.get(f"choices.{choice.key}", ""), choice.unit),
        "suggests": bench.assignment.lab.suggestions != Suggestions.OFF,
        "error": error or bench.progress.errors.get(choice.key, ""),
        "outside": bench.shown.verdict_on(choice),
        "way": ways.pop() if len(ways) == 1 else 0,
        "withheld": bench.calculates and follows_a_step(choice) and choice in bench.progress.missing,
    }
    try:
        context["note"] = rich(fill(choice.note, bench.method.quantities, bench.shown.values))
        low, high = choice.range(bench.shown.values)
    except (MissingValue, DomainError):
        pass
    else:
        first, last = math.ceil(low / choice.step - 1e-9), math.floor(high / choice.step + 1e-9)
        context["span"] = f"{show(low)}…{with_unit(high, choice.unit)}"
        if first < last:
            context["slider"] = " ".join(f"{steps * choice.step:.10g}" for steps in (first, last, 1))
    return render_to_string("work/regions/choice.html", context)


def answer_note(bench: Bench, step: Step, error: str) -> SafeString:
    standing = bench.standings.get(step.key)
    changed = standing.outdated_by if standing else ()
    context = {
        "standing": standing,
        "tone": MARK_TONES[standing.mark.status] if standing and standing.mark else "",
        "first": bench.first_wrong == step.key,
        "read": how_read(bench.saved.get(f"answers.{step.key}", ""), step.unit),
        "changed": [rich(symbol_runs(bench.method.quantities[key].symbol)) for key in changed],
        "limit": bench.assignment.lab.attempts,
        "error": error,
    }
    return render_to_string("work/regions/answer.html", context)


def verdict_row(verdict: Verdict, unavoidable: bool = False) -> dict[str, Any]:
    passed = verdict.status is Status.PASS
    anchor = f"id_choices.{verdict.key.partition('_')[2]}" if verdict.of_range else f"c-{verdict.key}"
    return {
        "badge": status_badge(verdict.status),
        "title": capitalised(verdict.title),
        "section": verdict.section,
        "anchor": anchor,
        "reason": "" if passed else rich(verdict.text),
        "advice": rich(verdict.advice),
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
