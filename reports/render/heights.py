"""Each block as the slices that a page break may come between. Sizes are those of print.css."""

from dataclasses import dataclass, replace

from calculations.formula.text import Rich, Run
from reports import plots
from reports.document import model as m

from .equations.display import formula_boxes
from .labels import caption_of, heading_text, list_entries
from .measure import columns_of, count_lines
from .page import HEIGHT, INDENT, LEADING, LEGEND_INDENT, MM, SIZE, WIDTH

WHOLE_TABLE_ROWS = 8  # a table this short is never split
WHOLE_LEGEND_LINES = 3
SPACE = 12.0  # round a table or a figure
_CAPTION_GAP, _FORMULA_GAP, _ROW_EXTRA, _TALLEST = 4.0, 4.0, 4.5, HEIGHT - 5 * LEADING


@dataclass(frozen=True)
class Slice:
    height: float
    above: float = 0  # margins: neighbouring ones overlap, and a page's edge swallows them
    below: float = 0
    tied: bool = False  # to the slice before it
    repeated: float = 0  # the table head that comes first if this slice opens a page


def slices_of(block: m.Block, leading: float = LEADING) -> list[Slice]:
    match block:
        case m.Heading():
            text = heading_text(block).upper() if block.level == 1 else heading_text(block)
            lines = count_lines((Run(text, bold=True),), SIZE, WIDTH, INDENT if block.number else 0)
            return [Slice(lines * leading, *((21, 12) if block.level == 1 else (12, 6)))]
        case m.Paragraph(text):
            return _lines(text, leading)
        case m.Formula():
            height = sum(box.ascent + box.descent for box in formula_boxes(block))
            return [Slice(height, _FORMULA_GAP, _FORMULA_GAP)]
        case m.Legend(lines):
            pieces = [piece for line in lines for piece in _lines(line, leading, hanging=True)]
            whole = len(lines) <= WHOLE_LEGEND_LINES
            return [replace(piece, tied=whole or piece.tied or i == 0) for i, piece in enumerate(pieces)]
        case m.Listing():
            return [piece for entry in list_entries(block) for piece in _lines(entry, leading)]
        case m.TableBlock():
            return _table(block, leading)
        case m.FigureBlock():
            return [Slice(figure_size(block)[1] + caption_height(block, leading), SPACE, SPACE)]


def _lines(text: Rich, leading: float, hanging: bool = False) -> list[Slice]:
    count = (
        count_lines(text, SIZE, WIDTH - LEGEND_INDENT) if hanging else count_lines(text, SIZE, WIDTH, INDENT)
    )
    # No single line is left at the foot of a page, or carried to the head of the next.
    return [Slice(leading, tied=index > 0 and index in (1, count - 1)) for index in range(count)]


def _table(block: m.TableBlock, leading: float) -> list[Slice]:
    columns, rows = columns_of(block.grid), block.grid.rows
    head, *body = (
        columns.count_lines(row) * 1.2 * columns.size + _ROW_EXTRA for row in (block.grid.head, *rows)
    )
    caption = count_lines(caption_of(block), SIZE, WIDTH, INDENT) * leading + _CAPTION_GAP
    slices = [Slice(caption + head + 0.5, above=SPACE / 2)]
    slices += [Slice(height, tied=is_tied(block, i), repeated=head + 0.5) for i, height in enumerate(body)]
    return [*slices[:-1], replace(slices[-1], below=SPACE)]


def is_tied(table: m.TableBlock, index: int) -> bool:
    """Whether a row must stay on the page of the one before it."""
    rows = table.grid.rows
    return len(rows) <= WHOLE_TABLE_ROWS or index in (0, 1, len(rows) - 1) or len(rows[index - 1]) == 1


def figure_size(block: m.FigureBlock, scale: float = 1) -> tuple[float, float]:
    width, height = (side * MM for side in plots.picture_size(block.picture))
    scale *= min(1, WIDTH / width, _TALLEST / height)
    return width * scale, height * scale


def caption_height(block: m.FigureBlock, leading: float) -> float:
    return count_lines(caption_of(block), SIZE, WIDTH) * leading + _CAPTION_GAP
