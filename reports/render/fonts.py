"""The shipped fonts: how wide a text is in them, and what stands for a character that they lack."""

import unicodedata
from functools import lru_cache

from clutchlab.letters.coverage import (
    FALLBACK,
    FONTS_DIR,
    REGULAR,
    advances,
    as_printed,
    cleaned,
    code_of,
    unprintable,
)

__all__ = ["FALLBACK", "FONTS_DIR", "advance", "cleaned", "printable", "spelled", "text_width", "unprintable"]

_FACES = {
    (False, False): REGULAR,
    (True, False): "LiberationSerif-Italic",
    (False, True): "LiberationSerif-Bold",
    (True, True): "LiberationSerif-BoldItalic",
}


def advance(letter: str, italic: bool = False, bold: bool = False) -> float:
    """In ems."""
    if letter == "\u2060":
        return 0
    width = advances(_FACES[italic, bold]).get(letter)
    return advances(FALLBACK).get(letter, 1.0) if width is None else width


@lru_cache(maxsize=4096)
def text_width(text: str, italic: bool = False, bold: bool = False) -> float:
    """In ems. Reports are set with no kerning or ligatures, so widths add up."""
    return sum(advance(letter, italic, bold) for letter in text)


def printable(text: str) -> str:
    """The text in characters that the shipped fonts have, so that no system font is ever used."""
    return "".join(map(as_printed, unicodedata.normalize("NFC", cleaned(text))))


@lru_cache(maxsize=4096)
def spelled(text: str) -> str:
    """As `printable`, but a character that the fonts lack is given by its code, so nothing is lost."""
    codes = {ord(letter): code_of(letter) for letter in unprintable(text)}
    return printable(unicodedata.normalize("NFC", cleaned(text)).translate(codes))
