"""The shipped fonts: how wide a text is in them, and what stands for a character that they lack."""

import unicodedata
from functools import lru_cache

from clutchlab.letters.coverage import (
    FALLBACK,
    FONTS_DIR,
    LACKING,
    REGULAR,
    advances,
    as_printed,
    cleaned,
    code_of,
    unprintable,
)

__all__ = [
    "FACES",
    "FALLBACK",
    "FONTS_DIR",
    "advance",
    "cleaned",
    "printable",
    "spelled",
    "spelled_out",
    "text_width",
    "unprintable",
]

FACES = {
    (False, False): REGULAR,
    (True, False): "LiberationSerif-Italic",
    (False, True): "LiberationSerif-Bold",
    (True, True): "LiberationSerif-BoldItalic",
}


def advance(letter: str, italic: bool = False, bold: bool = False) -> float:
    """In ems."""
    if letter == "\u2060":
        return 0
    width = advances(FACES[italic, bold]).get(letter)
    return advances(FALLBACK).get(letter, 1.0) if width is None else width


@lru_cache(maxsize=4096)
def text_width(text: str, italic: bool = False, bold: bool = False) -> float:
    """In ems. Reports are set with no kerning or ligatures, so widths add up."""
    return sum(advance(letter, italic, bold) for letter in text)


def printable(text: str) -> str:
    """The text in characters that the shipped fonts have, so that no system font is ever used."""
    return "".join(map(as_printed, unicodedata.normalize("NFC", cleaned(text))))


def spelled_out(text: str) -> str:
    """As `printable`, but a character that the fonts lack is given by its code, so nothing is lost."""
    text = unicodedata.normalize("NFC", cleaned(text))
    for letter in set(text):
        printed = as_printed(letter)
        if printed != letter or printed == LACKING:
            text = text.replace(letter, code_of(letter) if printed == LACKING else printed)
    return text


spelled = lru_cache(maxsize=4096)(spelled_out)  # for short texts, which recur
