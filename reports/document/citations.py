"""A student's marks for their own sources: [+1], [+2, p. 15], [3, +1; +2], [+1–3]."""

import re
from collections.abc import Callable

_BRACKETS = re.compile(r"\[[^\[\]\n]*\]")
_INTERVAL = re.compile(r"\[ *(?:[-−–] ?\d|0\b)")  # "[−1; +1]" cites nothing
_MARK = re.compile(
    r"(?<=[\[,;])(?P<space>\s*)\+ ?(?P<first>\d{1,3})(?:\s?[-‑−–—]\s?\+? ?(?P<last>\d{1,3}))?(?=\s*[\],;])"
)
_OPENING_MARK = re.compile(r"(?<=\[)(?P<space>)\+ ?(?P<first>\d{1,3})(?P<last>)(?=[\],])")


def _lines(mark: re.Match[str], count: int) -> range | None:
    """The lines that a mark names, or None unless there are such among `count`."""
    first, last = int(mark["first"]), int(mark["last"] or mark["first"])
    return range(first, last + 1) if 1 <= first <= last <= count else None


def _written(numbers: list[int]) -> str:
    """A range of the student's lines is one in the report only if its numbers run on."""
    if len(numbers) > 1 and numbers == list(range(numbers[0], numbers[-1] + 1)):
        return f"{numbers[0]}–{numbers[-1]}"
    return ", ".join(map(str, dict.fromkeys(numbers)))


def marks_beyond(text: str, count: int) -> list[str]:
    """The marks that point to none of `count` lines."""
    citations = (each for each in _BRACKETS.findall(text) if not _INTERVAL.match(each))
    marks = (mark for each in citations for mark in _MARK.finditer(each) if not _lines(mark, count))
    return list(dict.fromkeys(f"[{mark[0].strip()}]" for mark in marks))


def renumbered(text: str, count: int, number_of: Callable[[int], int], *, lists: bool) -> str:
    """`number_of` gives a line's number in the report. Without `lists`, only opening marks are read."""

    def of_mark(mark: re.Match[str]) -> str:
        if lines := _lines(mark, count):
            return mark["space"] + _written([number_of(line) for line in lines])
        return mark[0]

    def of_brackets(brackets: re.Match[str]) -> str:
        return brackets[0] if _INTERVAL.match(brackets[0]) else _MARK.sub(of_mark, brackets[0])

    return _BRACKETS.sub(of_brackets, text) if lists else _OPENING_MARK.sub(of_mark, text)
