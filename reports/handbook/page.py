"""The method page's content. It is the same for everyone, so it is made once for each language."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.formula.numbers import show
from calculations.formula.text import plain
from calculations.methods import motion, variant
from calculations.methods.items import Check, Figure, Item, Law, Prose, Section, Step, Table
from calculations.methods.pictures import Drawing
from calculations.methods.registry import METHOD_VERSION, QUANTITIES, SECTIONS
from calculations.methods.sections import dynamics
from calculations.methods.works import WORKS
from calculations.questions.topics import TOPICS
from reports.document.model import FigureBlock
from reports.render.html import block_html, rich

from .entries import Entry, check_entry, formula_entry, remark
from .errata import ERRATA
from .general import CITATIONS, condition, in_symbols
from .inputs import InputRow, input_row
from .parts import term
from .theory import THEORY


@dataclass(frozen=True)
class Chapter:
    section: Section
    only: SafeString | None
    opening: list[Entry]
    needs: list[Section]
    sources: dict[str, str]
    constants: list[InputRow]
    choices: list[InputRow]
    entries: list[Entry]
    tables: list[SafeString]
    figures: list[SafeString]


@cache
def page_body(language: str) -> SafeString:
    with translation.override(language):
        return render_to_string("handbook/body.html", _context())


def _context() -> dict[str, Any]:
    caption = plain(gettext("A single-disc friction clutch with coil springs"))
    scheme = FigureBlock("scheme", gettext("Figure"), "1", caption, Drawing("scheme", (("z_m", 2),)))
    return {
        "version": METHOD_VERSION,
        "theory": THEORY,
        "scheme": block_html(scheme),
        "required": [input_row(column) for column in variant.REQUIRED],
        "optional": [input_row(column) for column in variant.OPTIONAL],
        "common": [input_row(variant.g)],
        "chapters": [_chapter(section) for section in SECTIONS.values()],
        "errata": [
            {
                "erratum": erratum,
                "citation": CITATIONS[erratum.work],
                "printed": rich(in_symbols(erratum.printed)),
                "used": rich(in_symbols(erratum.used)),
                "term": erratum.key and term(QUANTITIES[erratum.key]),
            }
            for erratum in ERRATA
        ],
        "works": WORKS,
        "topics": TOPICS,
    }


def _items(section: Section) -> Iterator[Item]:
    for item in section.items:
        # A report works the laws of motion out at one point. Here they come first in general form.
        if item is dynamics.v_1:
            text = gettext(
                "The next formulas apply in each gear, at engine speeds from {share}·{n_N} to {n_N}."
            )
            yield Prose(text.replace("{share}", show(motion.IDLE_SHARE)))
            yield from (Law(quantity, formula, "") for quantity, formula in motion.LAWS.items())
        yield item


def _chapter(section: Section) -> Chapter:
    entries: list[Entry] = []
    for item in _items(section):
        if isinstance(item, Step | Law):
            entries.append(formula_entry(item, section))
        elif isinstance(item, Check):
            entries.append(check_entry(item))
        elif isinstance(item, Prose) and (entry := remark(item)):
            entries.append(entry)
    opening = next((index for index, entry in enumerate(entries) if entry.kind != "remark"), len(entries))
    return Chapter(
        section,
        only=rich(condition(section.when)) if section.when else None,
        opening=entries[:opening],
        needs=[SECTIONS[key] for key in section.needs],
        sources={key: CITATIONS[key] for key in section.sources},
        constants=list(map(input_row, section.constants)),
        choices=list(map(input_row, section.choices)),
        entries=entries[opening:],
        tables=[rich(in_symbols(item.caption)) for item in section.items if isinstance(item, Table)],
        figures=[rich(in_symbols(item.caption)) for item in section.items if isinstance(item, Figure)],
    )
