"""The variant tables that come with the product."""

from typing import Any

from calculations.methods.variant import COLUMNS
from clutchlab.paths import FIXTURES_DIR

FILES = {"a1": "table-a1.csv", "jetta": "jetta.csv"}
WORDS = {"Легковий": "car", "Вантажний": "truck", "Нормальні": "normal", "Важкі": "heavy"}
WORDS |= {"Дуже важкі": "very_heavy", "-": "1", "ЗО": "30"}


def shipped_rows(key: str) -> dict[int, dict[str, Any]]:
    head, *lines = [line.split(";") for line in (FIXTURES_DIR / FILES[key]).read_text("utf-8").splitlines()]
    keys = list(COLUMNS) if key == "a1" else head[:-1]
    rows = [{k: COLUMNS[k].clean(WORDS.get(c, c)) for k, c in zip(keys, line, strict=False)} for line in lines]
    return {int(row["number"]): row for row in rows}
