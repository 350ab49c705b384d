"""Struck-out cells and hidden rows of an ODS file."""

from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from lxml import etree

from calculations.tables import limits

from .marks import Marks, Run

_TAGS = ["{*}style", "{*}table", "{*}table-column", "{*}table-row"]


def _get(element: Any, name: str) -> str:
    return next((str(value) for key, value in element.items() if key.endswith(f"}}{name}")), "")


def _span(element: Any, repeated: str, start: int, limit: int) -> range:
    """The rows or columns that one element stands for."""
    return range(min(start, limit), min(start + int(_get(element, repeated) or 1), limit))


class _Reader:
    def __init__(self) -> None:
        self.styles: dict[str, bool] = {}  # whether each strikes, of those that say
        self.sheets: dict[str, Marks] = {}
        self.begin_sheet()

    def begin_sheet(self) -> None:
        self.marks, self.row = Marks(), 0
        self.column_styles: list[str] = []

    def take(self, element: Any) -> None:
        match etree.QName(element).localname:
            case "style":
                self.take_style(element)
            case "table-column":
                self.take_columns(element)
            case "table-row":
                self.take_rows(element)
            case "table":
                self.sheets[_get(element, "name")] = self.marks
                self.begin_sheet()

    def take_style(self, style: Any) -> None:
        font = style.find("{*}text-properties")
        said = [] if font is None else [_get(font, f"text-line-through-{part}") for part in ("style", "type")]
        if any(said):
            self.styles[_get(style, "name")] = "none" not in said
        elif (parent := _get(style, "parent-style-name")) in self.styles:
            self.styles[_get(style, "name")] = self.styles[parent]

    def take_columns(self, element: Any) -> None:
        columns = _span(element, "number-columns-repeated", len(self.column_styles), limits.COLUMNS)
        self.column_styles += [_get(element, "default-cell-style-name")] * len(columns)
        if _get(element, "visibility") in ("collapse", "filter"):
            self.marks.hidden_columns.update(columns)

    def take_rows(self, element: Any) -> None:
        rows = _span(element, "number-rows-repeated", self.row, limits.ROWS)
        self.row, column = rows.stop, 0
        if _get(element, "visibility") in ("collapse", "filter"):
            self.marks.hidden_rows.update(rows)
        for cell in element.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            columns = _span(cell, "number-columns-repeated", column, limits.COLUMNS)
            column = columns.stop
            for place in columns if len(cell) else ():
                style = _get(cell, "style-name") or _get(element, "default-cell-style-name")
                style = style or "".join(self.column_styles[place : place + 1])
                whole = self.styles.get(style, False)
                runs = [
                    run for line in cell.iterfind("{*}p") for run in (*self.runs(line, whole), (" ", False))
                ]
                for row in rows:
                    self.marks.add_cell(row, place, runs)

    def runs(self, element: Any, struck: bool) -> Iterator[Run]:
        struck = self.styles.get(_get(element, "style-name"), struck)
        yield element.text or ("" if len(element) else " "), struck
        for child in element:
            yield from self.runs(child, struck)
            yield child.tail or "", struck


def read_marks(archive: ZipFile) -> dict[str, Marks]:
    reader = _Reader()
    for name in (name for name in ("styles.xml", "content.xml") if name in archive.namelist()):
        with archive.open(name) as part:
            for _event, element in etree.iterparse(part, tag=_TAGS, resolve_entities=False):
                reader.take(element)
                element.clear()
    return reader.sheets
