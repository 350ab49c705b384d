"""The variant tables that come with the product."""

from functools import cache
from typing import Any

from clutchlab.paths import FIXTURES_DIR

from .variants import Row, read_rows_file

# A key: the file, and the name that the table gets in the database.
SHIPPED = {"a1": ("table-a1.csv", "Таблиця А.1"), "jetta": ("jetta.csv", "Volkswagen Jetta")}


@cache
def _read(key: str) -> dict[int, Row]:
    return read_rows_file(FIXTURES_DIR / SHIPPED[key][0])


def shipped_table(key: str) -> dict[int, Row]:
    return {number: Row(dict(row.data), row.assumed) for number, row in _read(key).items()}


def shipped_rows(key: str) -> dict[int, dict[str, Any]]:
    return {number: row.data for number, row in shipped_table(key).items()}
