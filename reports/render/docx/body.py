"""The report's blocks as paragraphs and tables."""

import io
from itertools import count

from docx.parts.document import DocumentPart
from docx.shared import Pt
from lxml.etree import tostring

from calculations.formula.text import Rich, as_string
from reports import plots
from reports.document import model as m

from ..equations.breaking import formula_lines
from ..fonts import cleaned
from ..heights import SPACE, WHOLE_LEGEND_LINES, figure_size, is_tied
from ..labels import heading_text
from ..measure import columns_of
from ..page import FORMULA_WIDTH, NUMBER_WIDTH, WIDTH
from ..pagination import Placed
from .elements import cell, field, paragraph, run, runs, table, table_row
from .omml import omml

DASHES, NUMBERS = 1, 2  # as numbering.xml defines them
_CAMBRIA = 1.14  # how much wider Word's mathematical font is than the one we measure


def bookmark_name(index: int) -> str:
    return f"_Toc9{index:08}"


class Body:
    """Writes blocks in order, and keeps the counters that Word wants unique."""

    def __init__(self, part: DocumentPart) -> None:
        self.part = part
        self.pictures = count(1)
        self.after_table = False

    def write(self, placed: Placed, index: int) -> str:
        # A table has no space of its own below it.
        before, self.after_table = SPACE * self.after_table, isinstance(placed.block, m.TableBlock)
        match block := placed.block:
            case m.Heading():
                return _heading(block, index, placed.new_page or index == 0)
            case m.Paragraph(words):
                return paragraph(runs(words), keep=placed.leads, before=before)
            case m.Formula():
                return _formula(block, placed.leads)
            case m.Legend():
                return _legend(block, placed.leads)
            case m.Listing(entries, numbered):
                style, numbering = ("ListNumber", self._new_count()) if numbered else ("ListBullet", DASHES)
                return "".join(paragraph(runs(entry), style, numbering=numbering) for entry in entries)
            case m.TableBlock():
                return paragraph(_caption(block), "TableCaption", before=before) + _table(block)
            case m.FigureBlock():
                size = figure_size(block, placed.scale)
                picture = self.picture(plots.picture_png(block.picture), size, as_string(block.caption))
                return paragraph(picture, "Figure") + paragraph(_caption(block), "Caption")

    def picture(self, png: bytes, size: tuple[float, float], description: str) -> str:
        inline = self.part.new_pic_inline(io.BytesIO(png), Pt(size[0]), Pt(size[1]))
        number = next(self.pictures)
        inline.attrib.update(dict.fromkeys(["distT", "distB", "distL", "distR"], "0"))
        inline.docPr.attrib.update(
            {"id": str(number), "name": f"Picture {number}", "descr": cleaned(description)}
        )
        return f"<w:r><w:drawing>{tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    def _new_count(self) -> int:
        numbering = self.part.numbering_part.element.add_num(NUMBERS)
        numbering.add_lvlOverride(0).add_startOverride(1)
        return numbering.numId


def _heading(heading: m.Heading, index: int, new_page: bool) -> str:
    marked = (
        f'<w:bookmarkStart w:id="{index}" w:name="{bookmark_name(index)}"/>'
        f'{run(heading_text(heading))}<w:bookmarkEnd w:id="{index}"/>'
    )
    line = paragraph(marked, f"Heading{min(heading.level, 3)}", new_page=new_page)
    if heading.level == 1 and not heading.number:
        return line.replace("</w:pPr>", '<w:ind w:firstLine="0"/><w:jc w:val="center"/></w:pPr>')
    return line


def _formula(formula: m.Formula, keep: bool) -> str:
    """A table with no lines: beside a tab and a number, Word would set the fractions small."""
    lines = formula_lines(formula.row, formula.ending, FORMULA_WIDTH / _CAMBRIA)
    number = run(f"({formula.number})") if formula.number else ""
    rows = []
    for index, line in enumerate(lines, 1):
        last = index == len(lines)
        cells = [
            cell(paragraph(omml(line), "Formula", keep=keep or not last), FORMULA_WIDTH),
            cell(paragraph(number if last else "", "FormulaNumber", keep=keep or not last), NUMBER_WIDTH),
        ]
        rows.append(table_row(cells))
    return table(rows, [FORMULA_WIDTH, NUMBER_WIDTH], "LayoutTable")


def _legend(legend: m.Legend, leads: bool) -> str:
    whole, xml = len(legend.lines) <= WHOLE_LEGEND_LINES, ""
    for index, line in enumerate(legend.lines, 1):
        keep = leads if index == len(legend.lines) else whole
        xml += paragraph(runs(line), "LegendFirst" if index == 1 else "Legend", keep=keep)
    return xml


def _caption(block: m.TableBlock | m.FigureBlock) -> str:
    """With the field from which Word makes lists of tables and figures."""
    section, dot, last = block.number.rpartition(".")
    if not last.isdigit():
        return run(f"{block.label}\u00a0{block.number} — " if block.number else "") + runs(block.caption)
    restart = " \\r 1" if last == "1" else ""
    counter = field(f"SEQ {block.label} \\* ARABIC{restart}", last)
    return run(f"{block.label}\u00a0{section}{dot}") + counter + run(" — ") + runs(block.caption)


def _table(block: m.TableBlock) -> str:
    columns, grid = columns_of(block.grid), block.grid
    size = 0 if columns.size == 12 else columns.size

    def cells(row: tuple[Rich, ...], keep: bool, left: tuple[int, ...]) -> list[str]:
        if len(row) == 1 < len(grid.head):
            return [cell(paragraph(runs(row[0], size), "TableSubheading", keep=keep), WIDTH, len(grid.head))]
        return [
            cell(paragraph(runs(words, size), "TableWords" if i in left else "TableText", keep=keep), width)
            for i, (words, width) in enumerate(zip(row, columns.widths, strict=False))
        ]

    rows = [table_row(cells(grid.head, True, ()), head=True)]
    for index, row in enumerate(grid.rows, 1):
        keep = index < len(grid.rows) and is_tied(block, index)
        rows.append(table_row(cells(row, keep, block.text_columns)))
    return table(rows, columns.widths, "TableGrid")
