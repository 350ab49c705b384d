"""The HTML that WeasyPrint sets, and the pictures that it refers to."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.template.loader import render_to_string

from calculations.formula.notation import linear
from calculations.formula.text import Rich, plain
from calculations.methods.pictures import Picture
from reports.document import model as m

from .. import front, markup
from ..descriptions import figure_description
from ..equations.boxes import Box, placed
from ..equations.display import formula_boxes
from ..fonts import spelled, spelled_out
from ..heights import WHOLE_LEGEND_LINES, figure_size, table_columns
from ..labels import caption_of, continuation_of, heading_text, list_entries
from ..markup import rich, text
from ..page import INDENT, Layout, layout_for
from ..pagination import Placed
from ..plan import plan_of
from .furniture import Furniture
from .rows import Sheet, line_texts, table_part

Pictures = dict[str, Box | Sheet | Picture]  # by the address that the HTML gives


class Drawn(Pictures):
    """All that is drawn rather than laid out: the pictures with their alternative text, and the margins."""

    def __init__(self, furniture: Furniture | None) -> None:
        self.furniture = furniture
        self.descriptions: dict[str, str] = {}

    def address(self, picture: Box | Sheet | Picture, description: str = "") -> str:
        address = f"picture:{len(self)}"
        self[address], self.descriptions[address] = picture, spelled(description)
        return address


def print_source(document: m.Document) -> tuple[str, Pictures]:
    layout = layout_for(document)
    plan = plan_of(document, layout)
    drawn = Drawn(Furniture(document, layout, plan.first_of_text))

    def written(blocks: list[Placed]) -> str:
        return _spaces_moved("".join(_block(placed, layout, drawn) for placed in blocks))

    opening = markup.cover(document, for_print=True) + written(plan.assignment + plan.abstract)
    context: dict[str, Any] = {"layout": layout, "first_of_text": plan.first_of_text}
    context |= {
        "first_bottom": layout.bottom + layout.first_sheet_loss,
        "signatures": front.signatures_left(layout),
    }
    styles = render_to_string("render/layout.css", context)
    return spelled_out(
        markup.whole_page(document, opening + _contents(document) + written(plan.body), styles)
    ), drawn


def _spaces_moved(html: str) -> str:
    """No text may end in a space: if only that overflows, WeasyPrint breaks after the line's first word."""
    html = re.sub(r" {2,}", " ", html)
    # Justifying would stretch any other space inside a subscript.
    html = re.sub(r"<sub>[^<]*", lambda script: script[0].replace("\u00a0", "\u202f"), html)
    html = re.sub(r" ((?:<(?:i|b|sub|sup)>)+)", r"\1 ", html)
    return re.sub(r" (?=<br>|</(?:p|figcaption)>)", "", html)


def _contents(document: m.Document) -> str:
    if document.brief:
        return ""
    entries = "".join(
        f'<a class="level-{entry.level}" href="#{text(entry.anchor)}">{text(heading_text(entry))}</a>'
        for entry in front.contents_of(document)
    )
    return f'<nav><h1 class="unnumbered">{text(front.contents_title())}</h1>{entries}</nav>'


def _block(placed: Placed, layout: Layout, drawn: Drawn) -> str:
    leads = " leads" if placed.leads else ""
    match block := placed.block:
        case m.Heading(_, anchor, level, number):
            kind = f"{'' if number or level > 1 else 'unnumbered'}{' new-page' if placed.new_page else ''}"
            return f'<h{level} id="{text(anchor)}" class="{kind}">{markup.heading(block)}</h{level}>'
        case m.Paragraph(words):
            # WeasyPrint counts the pages itself.
            html = "".join("<output></output>" if isinstance(r, m.PageCount) else rich((r,)) for r in words)
            return _paragraph(html, placed.leads, placed.holds())
        case m.Formula():
            description = linear(block.row) + (block.number and f" ({block.number})")
            address = drawn.address(_stacked(formula_boxes(block, layout)), description)
            return f'<img class="formula{leads}" src="{address}">'
        case m.Legend(lines):
            kind = ("legend" if block.hanging else "symbols") + " whole" * (len(lines) <= WHOLE_LEGEND_LINES)
            return f'<div class="{kind}{leads}">{_entries(lines, placed)}</div>'
        case m.Listing():
            return _entries(list_entries(block), placed)
        case m.TableBlock():
            return _table(block, placed, layout, drawn)
        case m.FigureBlock():
            width, height = figure_size(block, placed.scale, layout)
            address = drawn.address(block.picture, figure_description(block))
            picture = f'<img src="{address}" style="width: {width:.2f}pt; height: {height:.2f}pt">'
            opening = '<figure class="leads">' if placed.leads else "<figure>"
            return f"{opening}{picture}<figcaption>{rich(caption_of(block))}</figcaption></figure>"


def _paragraph(html: str, leads: bool, whole: bool) -> str:
    kind = ("leads" * leads + " whole" * whole).strip()
    return f'<p class="{kind}">{html}</p>' if kind else f"<p>{html}</p>"


def _entries(entries: Sequence[Rich], placed: Placed) -> str:
    return "".join(
        _paragraph(rich(entry), placed.ties(index, len(entries)), placed.holds(index))
        for index, entry in enumerate(entries)
    )


def _stacked(lines: list[Box]) -> Box:
    if len(lines) == 1:
        return lines[0]
    parts, y = [], 0.0
    for line in lines:
        parts.append((line, 0.0, y + line.ascent))
        y += line.ascent + line.descent
    return placed(lines[0].width, *parts)


def _table(table: m.TableBlock, place: Placed, layout: Layout, drawn: Drawn) -> str:
    html = f'<p class="caption">{rich(caption_of(table))}</p>'
    for index, rows in enumerate(place.parts_of(table.grid.rows)):
        part, kind = table_part(table, rows, table_columns(table, layout)), "table"
        if index and layout.strict:
            html += f'<p class="caption">{text(continuation_of(table))}</p>'
        elif index:  # version 0.1 had this line in the top margin
            texts, _length = line_texts(plain(continuation_of(table)), layout.size)
            above = tuple(piece._replace(x=INDENT + piece.x, y=-8) for piece in texts)
            part, kind = replace(part, rules=replace(part.rules, texts=above)), "table new-page"
        if place.leads and index == len(place.breaks):
            kind += " leads"
        html += f'<img class="{kind}" src="{drawn.address(part)}">'
    return html
