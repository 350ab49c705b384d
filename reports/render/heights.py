"""Each block as the slices that a page break may come between. Sizes are those of print.css."""

from dataclasses import dataclass, replace

from calculations.formula.text import Rich, Run
from reports import plots
from reports.document import model as m

from .equations.display import formula_boxes
from .labels import caption_of, heading_lines, list_entries
from .measure import Columns, columns_of, count_lines
from .page import FORMULA_GAP as FORMULA_GAP
from .page import INDENT, LEADING, MM, PLAIN, SINGLE, Layout

WHOLE_TABLE_ROWS = 8  # a table this short is never split
WHOLE_LEGEND_LINES = 3
SPACE = 12.0  # round a table or a figure
_CAPTION_GAP, _ROW_EXTRA = 4.0, 4.5


@dataclass(frozen=True)
class Slice:
    height: float
    above: float = 0  # margins: neighbouring ones overlap, and a page's edge swallows them
    below: float = 0
    tied: bool = False  # to the slice before it
    repeated: float = 0  # the table head that comes first if this slice opens a page
    spare: float = 0  # room that must be left under it; below zero, it may reach into the margin


def slices_of(block: m.Block, leading: float = LEADING) -> list[Slice]:
    return slices_in(block, Layout(leading=leading))


def slices_in(block: m.Block, layout: Layout) -> list[Slice]:
    match block:
        case m.Heading():
            texts = ((Run(line, bold=True),) for line in heading_lines(block))
            indent = INDENT if block.number else 0
            lines = sum(count_lines(text, layout.size, layout.width, indent) for text in texts)
            return [Slice(lines * layout.leading, *((21, 12) if block.level == 1 else (12, 6)))]
        case m.Paragraph(text):
            return _lines(text, layout, INDENT)
        case m.Formula():
            height = sum(box.ascent + box.descent for box in formula_boxes(block, layout))
            if layout.word:  # there it is a table, which has no margins
                return [Slice(height + 2 * layout.formula_gap)]
            return [Slice(height, layout.formula_gap, layout.formula_gap)]
        case m.Legend(lines):
            inset = layout.legend_indent if block.hanging else 0
            pieces = [
                piece
                for index, line in enumerate(lines)
                for piece in _lines(line, layout, 0 if index else -inset, inset)
            ]
            whole = len(lines) <= WHOLE_LEGEND_LINES
            return [replace(piece, tied=whole or piece.tied or i == 0) for i, piece in enumerate(pieces)]
        case m.Listing():
            return [piece for entry in list_entries(block) for piece in _lines(entry, layout, INDENT)]
        case m.TableBlock():
            return _table(block, layout)
        case m.FigureBlock():
            height = figure_size(block, 1, layout)[1] + caption_height(block, layout.leading, layout)
            return [Slice(height, SPACE, SPACE)]


def _lines(text: Rich, layout: Layout, indent: float, inset: float = 0) -> list[Slice]:
    count = count_lines(text, layout.size, layout.width - inset, indent)
    # No single line is left at the foot of a page, or carried to the head of the next.
    tied = (index > 0 and index in (1, count - 1) for index in range(count))
    overhang = layout.leading - SINGLE * layout.size if layout.word else 0  # of a page's last line
    return [Slice(layout.leading, tied=is_held, spare=-overhang) for is_held in tied]


def table_columns(block: m.TableBlock, layout: Layout) -> Columns:
    return columns_of(block.grid, layout.width, layout.table_size)


def _table(block: m.TableBlock, layout: Layout) -> list[Slice]:
    columns, rows = table_columns(block, layout), block.grid.rows
    line, extra = (SINGLE, _ROW_EXTRA + 0.5) if layout.word else (1.2, _ROW_EXTRA)
    head, *body = (columns.count_lines(row) * line * columns.size + extra for row in (block.grid.head, *rows))
    caption = count_lines(caption_of(block), layout.size, layout.width, INDENT) * layout.leading
    repeated = head + 0.5 + (layout.leading + _CAPTION_GAP if layout.strict else 0)
    spare = layout.leading if layout.word and len(rows) > WHOLE_TABLE_ROWS else 0
    slices = [Slice(caption + _CAPTION_GAP + head + 0.5, above=SPACE / 2)]
    for index, height in enumerate(body):
        tied = is_tied(block, index) or (layout.strict and _would_strand(block, index))
        slices.append(Slice(height, 0, 0, tied, repeated, spare))
    return [*slices[:-1], replace(slices[-1], below=SPACE, spare=0)]


def is_tied(table: m.TableBlock, index: int) -> bool:
    """Whether a row must stay on the page of the one before it."""
    rows = table.grid.rows
    return len(rows) <= WHOLE_TABLE_ROWS or index in (0, 1, len(rows) - 1) or len(rows[index - 1]) == 1


def _would_strand(table: m.TableBlock, index: int) -> bool:
    """Whether a break before this row would part a group's first or last row from the rest of it."""
    rows = table.grid.rows
    return len(rows[index]) > 1 and 1 in (len(rows[index - 2]), len(rows[index + 1]))


def figure_size(block: m.FigureBlock, scale: float = 1, layout: Layout = PLAIN) -> tuple[float, float]:
    width, height = (side * MM for side in plots.picture_size(block.picture))
    tallest = layout.height - 5 * max(LEADING, layout.leading if layout.strict else 0)
    scale *= min(1, layout.width / width, tallest / height)
    return width * scale, height * scale


def caption_height(block: m.FigureBlock, leading: float, layout: Layout = PLAIN) -> float:
    return count_lines(caption_of(block), layout.size, layout.width) * leading + _CAPTION_GAP
