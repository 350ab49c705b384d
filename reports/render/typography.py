"""Where a line of text must not break, and what is set raised."""

import re
from dataclasses import replace

from calculations.formula.numbers import NBSP
from calculations.formula.text import Rich, Run
from calculations.methods.items import Grid
from reports.document import model as m

WORD_JOINER = "\u2060"
_RELATION = re.compile(" (?=[=≈≤≥<>] )|(?<= [=≈≤≥<>]) ")
_BEFORE_SIGN = re.compile(r" (?=— )|(?<=\d) (?=%)")
_RANGE = re.compile(r"(?<=\d)…(?=[\d−])")
_IN_REFERENCE = re.compile(r"(?<=\d) (?=[сp]\.)|(?<=\b[СPТ]\.) (?=\d)|(?<=№) (?=\d)| (?=[:;] )")
# A number that was filled into a sentence is a run of its own, so its unit starts the next.
_BEFORE_UNIT = re.compile(r"(?:^|(?<=\d)) (?=%|(?:[МГ]Па|[MG]Pa|мм|mm|к?м|k?m|Н|N|Дж|J)\b)")
_IN_UNIT = re.compile(r"(?<=[мНжmNJ])/(?=(?:с|см|мм|год|s|cm|mm|h)(?:[²³]|\b))")
_POWER = re.compile("(⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+|(?<=10)[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


def powers_apart(text: str) -> list[tuple[str, bool]]:
    """The text's pieces, and whether each is raised. Few fonts have every raised digit and the minus."""
    pieces = enumerate(_POWER.split(text))
    return [(piece.translate(_LOWERED), True) if i % 2 else (piece, False) for i, piece in pieces if piece]


def bound(block: m.Block, joiner: str = WORD_JOINER, strict: bool = False) -> m.Block:
    """The block with its symbols, ranges and short relations each kept on one line.

    `strict` adds what version 0.1 let break: units, a reference's pages, and a range with no joiner.
    """

    def bind(text: Rich) -> Rich:
        # Text with symbols in it comes as several runs; what a user typed is always one.
        return tuple(_bound(run, joiner, strict, with_symbols=len(text) > 1) for run in text)

    match block:
        case m.Paragraph(text):
            return replace(block, text=bind(text))
        case m.Legend(lines):
            return replace(block, lines=tuple(map(bind, lines)))
        case m.Listing(entries):
            return replace(block, entries=tuple(map(bind, entries)))
        case m.TableBlock(grid=Grid(head, rows)):
            return replace(block, grid=Grid(tuple(map(bind, head)), tuple(tuple(map(bind, r)) for r in rows)))
    return block


def _bound(run: Run, joiner: str, strict: bool, with_symbols: bool) -> Run:
    if run.subscript:
        return replace(run, text=run.text.replace(" ", NBSP))
    text = _RANGE.sub(f"…{joiner}", _BEFORE_SIGN.sub(NBSP, run.text))
    if strict:
        text = _BEFORE_UNIT.sub(NBSP, _IN_REFERENCE.sub(NBSP, text))
    if strict and not joiner:
        text = _RANGE.sub("...", text)  # a line may end after an ellipsis, but not after a full stop
    if with_symbols:
        text = _RELATION.sub(NBSP, text).replace("/", f"/{joiner}")
    elif strict:
        text = _IN_UNIT.sub(f"/{joiner}", text)
    return run if text == run.text else replace(run, text=text)
