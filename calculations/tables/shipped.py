"""The variant tables that come with the product."""

from functools import cache
from typing import Any

from clutchlab.paths import FIXTURES_DIR

from .variants import Row, read_table_file

FILES = {"a1": "table-a1.csv", "jetta": "jetta.csv"}
NAMES = {"a1": "Таблиця А.1", "jetta": "Volkswagen Jetta"}


@cache
def _read(key: str) -> dict[int, Row]:
    return {row.number: row for row in read_table_file(FIXTURES_DIR / FILES[key]).rows}


def shipped_table(key: str) -> dict[int, Row]:
    return {number: Row(dict(row.data), row.assumed) for number, row in _read(key).items()}


def shipped_rows(key: str) -> dict[int, dict[str, Any]]:
    return {number: row.data for number, row in shipped_table(key).items()}
