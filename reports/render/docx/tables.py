"""A table, and a formula, which stands in a table with no lines."""

from collections.abc import Sequence

from calculations.formula.text import Rich
from reports.document import model as m

from ..equations.display import formula_boxes, lines_of
from ..heights import is_tied, table_columns
from ..labels import continuation_of
from ..page import CAMBRIA, Layout
from ..pagination import Placed
from .elements import cell, paragraph, run, runs, table, table_row, twips
from .flattening import flattened
from .omml import omml


def formula_table(formula: m.Formula, keep: bool, layout: Layout, lead: str = "") -> str:
    """Beside a tab and a number, Word would set the fractions small. A `lead` becomes the first row."""
    lines = lines_of(formula, layout, CAMBRIA)
    equations = [omml(flattened(line) if layout.strict else line) for line in lines]
    # Word and LibreOffice set a formula lower than this, so the pages come out as foreseen in both.
    heights = [box.ascent + box.descent for box in formula_boxes(formula, layout)] if layout.word else []
    if heights and len(lines) == 1 and not formula.number:
        return _unnumbered(equations[0], heights[0], keep, layout)
    number = run(f"({formula.number})") if formula.number else ""
    widths = [layout.formula_width, layout.number_width]
    rows = [table_row([cell(lead, layout.width, 2)], whole=False)] if lead else []
    for index, equation in enumerate(equations):
        last = index == len(lines) - 1
        cells = [
            cell(paragraph(equation, "Formula", keep=keep or not last), widths[0]),
            cell(paragraph(number if last else "", "FormulaNumber", keep=keep or not last), widths[1]),
        ]
        height = heights[index] + 2 * layout.formula_gap / len(lines) if heights else 0
        # One line can't split anyway, and LibreOffice won't keep a row that says so with what follows.
        rows.append(table_row(cells, height=height, whole=not layout.strict))
    return table(rows, widths, "LayoutTable")


def _unnumbered(equation: str, height: float, keep: bool, layout: Layout) -> str:
    """A check needs no table, which LibreOffice could part from the sentence before it."""
    # A line of text has its spare room below it, and this one above, so both gaps go below.
    look = (
        f'<w:spacing w:before="0" w:after="{twips(2 * layout.formula_gap)}" w:line="{twips(height)}" '
        f'w:lineRule="atLeast"/><w:ind w:right="{twips(layout.number_width)}" w:firstLine="0"/>'
    )
    return paragraph(equation, "Formula", keep=keep).replace("</w:pPr>", f"{look}</w:pPr>")


def grid_table(block: m.TableBlock, placed: Placed, layout: Layout) -> str:
    """Word can't say that a table goes on, so a long one is cut where its pages are foreseen to end.

    Each part holds together, and none forces a break: after an edit, the worst is a needless line.
    """
    rows = block.grid.rows
    if not layout.strict:
        return _part(block, rows, [is_tied(block, index) for index in range(1, len(rows))], layout)
    continued = paragraph(run(continuation_of(block)), "TableCaption")
    *earlier, last = placed.parts_of(rows)
    parts = [_part(block, part, [True] * (len(part) - 1), layout) for part in earlier]
    return continued.join([*parts, _part(block, last, [True] * (len(last) - 1) + [placed.leads], layout)])


def _part(block: m.TableBlock, rows: Sequence[tuple[Rich, ...]], kept: list[bool], layout: Layout) -> str:
    """`kept` says of each row whether it stays with what follows; the last one need not."""
    columns, head = table_columns(block, layout), block.grid.head
    size = 0 if columns.size == 12 else columns.size

    def cells(row: tuple[Rich, ...], keep: bool, left: tuple[int, ...]) -> list[str]:
        if len(row) == 1 < len(head):
            return [
                cell(paragraph(runs(row[0], size), "TableSubheading", keep=keep), layout.width, len(head))
            ]
        return [
            cell(paragraph(runs(words, size), "TableWords" if i in left else "TableText", keep=keep), width)
            for i, (words, width) in enumerate(zip(row, columns.widths, strict=False))
        ]

    written = [table_row(cells(head, True, ()), head=True)]
    for row, keep in zip(rows, [*kept, False], strict=False):
        written.append(table_row(cells(row, keep, block.text_columns)))
    return table(written, columns.widths, "TableGrid")
