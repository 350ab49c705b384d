"""CSV, TSV and pasted cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from . import limits
from .problems import Unreadable

SEPARATORS = "\t;,|"
_SAMPLE = 30_000
_WIDE = 8  # columns: more than a list of names has, fewer than a variant table


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _usual_width(rows: list[list[str]]) -> tuple[int, int]:
    """The width that accounts for most cells, and how many rows have it."""
    widths = Counter(len(row) for row in rows if any(row))
    return max(widths.items(), key=lambda pair: (pair[0] - 1) * pair[1], default=(1, 0))


def _evidence(sample: str, separator: str) -> int:
    rows = [row for row in _records(sample, separator) if any(row)]
    width, count = _usual_width(rows)
    # One comma in a title doesn't make a list of names into two columns.
    split = sum(len(row) > 1 for row in rows)
    return (width - 1) * count if width > 3 or 2 * split >= len(rows) else 0


def _mend(rows: list[list[str]]) -> list[list[str]]:
    """Word pastes a line break inside a cell with no quotes, which cuts its row into pieces."""
    width, _count = _usual_width(rows)
    mended, start = [], 0
    while start < len(rows):
        row, end = rows[start], start + 1
        while width >= _WIDE and 1 < len(row) < width and end < min(len(rows), start + width) and rows[end]:
            row, end = [*row[:-1], f"{row[-1]} {rows[end][0]}", *rows[end][1:]], end + 1
        if len(row) != width:
            row, end = rows[start], start + 1
        mended += [row, *[[] for _line in range(start + 1, end)]]
        start = end
    return mended


def _refuse_open_quote(text: str, separator: str) -> None:
    """A quote that never closes would swallow every later row into one cell."""
    reader, line = csv.reader(io.StringIO(f"{text}\n\n"), delimiter=separator, skipinitialspace=True), 1
    for row in reader:
        if row and reader.line_num > text.count("\n") + 1:
            message = _("A quotation mark in row %(line)s is never closed. Remove it.")
            raise Unreadable(message % {"line": line})
        line = reader.line_num + 1


def _is_running_text(rows: list[list[str]]) -> bool:
    """A mail's recipients, all on a line, may be more than a table has columns."""
    longest = max(rows, key=len, default=[])
    phrases = sum(bool(re.search(r"[^\W\d] .|@", cell)) for cell in longest)
    return len(longest) > limits.COLUMNS and 2 * phrases > len(longest)


def split(text: str) -> tuple[list[list[str]], str]:
    """The rows, and the separator that was found."""
    if len(text) > limits.CHARACTERS:
        raise limits.too_many_cells() if text.count("\n") > limits.ROWS else limits.too_much_text()
    text = re.sub("\r\r\n|\r\n?|[\x85\u2028\u2029]", "\n", text).lstrip("\ufeff")
    # Excel writes out every row that was ever formatted.
    text = text[: len(text.rstrip(f"{SEPARATORS} \n"))] + "\n"
    if stated := re.match(r'"?sep=([^\n"])"?[\t;,]*\n', text, re.I):
        separator, text = stated[1], text[stated.end() - 1 :]
    else:
        if len(re.findall(r"\S {2,}(?=\S)", text[:_SAMPLE])) >= 2 * _WIDE and not re.search("[\t;|]", text):
            aligned = re.sub(r"(?<=[^\s,]) {2,}(?=[^\s,])", "\t", text)
            if _usual_width(list(_records(aligned[:_SAMPLE], "\t")))[0] >= _WIDE:
                text = aligned
        separator = max(SEPARATORS, key=lambda sign: _evidence(text[:_SAMPLE], sign))
    try:
        rows = list(islice(_records(text, separator), limits.ROWS + 1))
        if len(rows) > limits.ROWS:
            raise limits.too_many_cells()
        _refuse_open_quote(text, separator)
    except csv.Error:
        raise Unreadable(
            _("A cell is far too long. Look for a quotation mark that is never closed.")
        ) from None
    if separator != "\t" and _is_running_text(rows):
        return [[line] for line in text.split("\n")], "\t"
    return (_mend(rows) if separator == "\t" else rows), separator
