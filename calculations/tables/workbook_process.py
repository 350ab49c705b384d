"""Reads a workbook from standard input and prints its cells as JSON.

It runs as a process of its own: calamine allocates the whole rectangle up to a sheet's last cell, and
when that fails it aborts the process. One stray cell far down a sheet would take the server with it.
"""

import contextlib
import io
import json
import sys
from typing import Any

MEMORY = 512 * 1024 * 1024


def text_of(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def read(content: bytes, most_rows: int, most_columns: int, most_characters: int) -> dict[str, Any]:
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    except calamine.PasswordError:
        return {"refusal": "password"}
    sheets, characters = [], 0
    for about in book.sheets_metadata:
        if (
            about.visible != calamine.SheetVisibleEnum.Visible
            or about.typ != calamine.SheetTypeEnum.WorkSheet
        ):
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        if last_row >= most_rows or last_column >= most_columns:
            return {"refusal": "cells"}
        rows = [[text_of(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
        characters += sum(len(cell) for row in rows for cell in row)
        if characters > most_characters:
            return {"refusal": "text"}
        sheets.append({"name": about.name, "rows": rows, "merged": sheet.merged_cell_ranges or []})
    return {"sheets": sheets}


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    json.dump(read(sys.stdin.buffer.read(), *map(int, sys.argv[1:])), sys.stdout)
