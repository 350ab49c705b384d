"""The HTML that WeasyPrint sets, and the pictures that it refers to."""

import re

from django.utils.translation import gettext as _

from calculations.methods.pictures import Picture
from reports.document import model as m

from .. import front, markup
from ..equations.boxes import Box
from ..equations.display import formula_boxes
from ..fonts import printable
from ..heights import WHOLE_LEGEND_LINES, figure_size, is_tied
from ..labels import caption_of, heading_text, list_entries
from ..markup import rich, text
from ..measure import columns_of
from ..pagination import Placed, paginate
from ..typography import bound
from .rows import row_box

Pictures = dict[str, Box | Picture]  # by the address that the HTML gives


def print_source(document: m.Document) -> tuple[str, Pictures]:
    pictures: Pictures = {}
    blocks = "".join(_block(placed, pictures) for placed in paginate([bound(b) for b in document.blocks]))
    body = markup.cover(document, for_print=True) + _contents(document) + _spaces_moved(blocks)
    return printable(markup.whole_page(document, body)), pictures


def _spaces_moved(html: str) -> str:
    """No text may end in a space: if only that overflows, WeasyPrint breaks after the line's first word."""
    html = re.sub(r" {2,}", " ", html)
    html = re.sub(r" ((?:<(?:i|b|sub|sup)>)+)", r"\1 ", html)
    return re.sub(r" (?=<br>|</(?:p|td|th|figcaption)>)", "", html)


def _contents(document: m.Document) -> str:
    entries = "".join(
        f'<a class="level-{entry.level}" href="#{text(entry.anchor)}">{text(heading_text(entry))}</a>'
        for entry in front.contents_of(document)
    )
    return f'<nav><h1 class="unnumbered">{text(front.contents_title())}</h1>{entries}</nav>'


def _block(placed: Placed, pictures: Pictures) -> str:
    leads = " leads" if placed.leads else ""
    match block := placed.block:
        case m.Heading(_, anchor, level, number):
            kind = f"{'' if number or level > 1 else 'unnumbered'}{' new-page' if placed.new_page else ''}"
            return f'<h{level} id="{text(anchor)}" class="{kind}">{text(heading_text(block))}</h{level}>'
        case m.Paragraph(words):
            return f'<p class="leads">{rich(words)}</p>' if placed.leads else f"<p>{rich(words)}</p>"
        case m.Formula():
            lines = (f'<img src="{_address(box, pictures)}">' for box in formula_boxes(block))
            return f'<div class="formula{leads}">{"".join(lines)}</div>'
        case m.Legend(lines):
            whole = " whole" if len(lines) <= WHOLE_LEGEND_LINES else ""
            return (
                f'<div class="legend{whole}{leads}">{"".join(f"<p>{rich(line)}</p>" for line in lines)}</div>'
            )
        case m.Listing():
            return "".join(f"<p>{rich(entry)}</p>" for entry in list_entries(block))
        case m.TableBlock():
            return _table(block, pictures)
        case m.FigureBlock():
            width, height = figure_size(block, placed.scale)
            address = _address(block.picture, pictures)
            picture = f'<img src="{address}" style="width: {width:.2f}pt; height: {height:.2f}pt">'
            return f"<figure>{picture}<figcaption>{rich(caption_of(block))}</figcaption></figure>"


def _address(picture: Box | Picture, pictures: Pictures) -> str:
    address = f"picture:{len(pictures)}"
    pictures[address] = picture
    return address


def _table(table: m.TableBlock, pictures: Pictures) -> str:
    columns = columns_of(table.grid)
    widths = "".join(f'<col style="width: {width:.2f}pt">' for width in columns.widths)
    continued = text(_("Table %(number)s, continued") % {"number": table.number})
    rows = ""
    for index, row in enumerate(table.grid.rows):
        if box := row_box(table, row, columns):
            cells = f'<td class="drawn" colspan="{len(row)}"><img src="{_address(box, pictures)}"></td>'
        else:
            cells = markup.body_cells(table, row)
        tied = ' class="tied"' if is_tied(table, index) else ""
        label = f' data-continued="{continued}"' if index == 0 else ""
        rows += f"<tr{tied}{label}>{cells}</tr>"
    return (
        f'<p class="caption">{rich(caption_of(table))}</p>'
        f'<table style="font-size: {columns.size}pt"><colgroup>{widths}</colgroup>'
        f"<thead>{markup.head_row(table)}</thead><tbody>{rows}</tbody></table>"
    )
