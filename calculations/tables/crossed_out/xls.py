"""Struck-out cells and hidden rows of an XLS file."""

import io
from typing import Any

import xlrd

from .marks import Marks, Run


def _runs(book: Any, sheet: Any, row: int, column: int) -> list[Run]:
    text = str(sheet.cell_value(row, column))
    own_font = book.xf_list[sheet.cell_xf_index(row, column)].font_index
    changes = [(0, own_font), *sheet.rich_text_runlist_map.get((row, column), ())]
    ends = [start for start, _font in changes[1:]] + [len(text)]
    return [
        (text[start:end], bool(book.font_list[font].struck_out))
        for (start, font), end in zip(changes, ends, strict=True)
    ]


def read_marks(content: bytes, names: list[str]) -> dict[str, Marks]:
    """Only of the sheets named, whose size is known to be within the limits."""
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    found = {}
    for name in names:
        sheet = book.sheet_by_name(name)
        found[name] = marks = Marks(
            hidden_rows={row for row, about in sheet.rowinfo_map.items() if about.hidden},
            hidden_columns={column for column, about in sheet.colinfo_map.items() if about.hidden},
        )
        for row in range(sheet.nrows):
            for column in range(sheet.row_len(row)):
                if sheet.cell_value(row, column) != "":
                    marks.add_cell(row, column, _runs(book, sheet, row, column))
    return found
