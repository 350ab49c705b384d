"""The shipped fonts: which characters they have, and how wide each is."""

import re
import unicodedata
from functools import cache, lru_cache

from fontTools.ttLib import TTFont

from clutchlab.paths import STATIC_DIR

FONTS_DIR = STATIC_DIR / "fonts"
FALLBACK = "STIXTwoMath-Regular"
_FACES = {
    (False, False): "LiberationSerif-Regular",
    (True, False): "LiberationSerif-Italic",
    (False, True): "LiberationSerif-Bold",
    (True, True): "LiberationSerif-BoldItalic",
}
_LINE_ENDS = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_STAND_INS = {"\u2011": "-", "\u02bc": "’"}


@cache
def _advances(face: str) -> dict[str, float]:
    with TTFont(FONTS_DIR / f"{face}.ttf", lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def advance(letter: str, italic: bool = False, bold: bool = False) -> float:
    """In ems."""
    if letter == "\u2060":
        return 0
    width = _advances(_FACES[italic, bold]).get(letter)
    return _advances(FALLBACK).get(letter, 1.0) if width is None else width


@lru_cache(maxsize=4096)
def text_width(text: str, italic: bool = False, bold: bool = False) -> float:
    """In ems. Reports are set with no kerning or ligatures, so widths add up."""
    return sum(advance(letter, italic, bold) for letter in text)


def cleaned(text: str) -> str:
    """The text without what XML or UTF-8 can't hold, and with one kind of line end."""
    return _NOT_TEXT.sub("", _LINE_ENDS.sub("\n", text)).replace("\t", " ")


def printable(text: str) -> str:
    """The text in characters that the shipped fonts have, so that no system font is ever used."""
    return "".join(map(_printable, unicodedata.normalize("NFC", cleaned(text))))


def unprintable(text: str) -> list[str]:
    """The characters that a PDF has to replace, each once."""
    letters = dict.fromkeys(unicodedata.normalize("NFC", cleaned(text)))
    return [letter for letter in letters if _printable(letter) == "\ufffd"]


@lru_cache(maxsize=1024)
def _printable(letter: str) -> str:
    kind = unicodedata.category(letter)
    if kind == "Cf":  # invisible; only the word joiner is of use
        return letter if letter == "\u2060" else ""
    if letter == "\n" or letter in _advances(_FACES[False, False]):
        return letter
    if letter in _STAND_INS or letter in _advances(FALLBACK):
        return _STAND_INS.get(letter, letter)
    return {"Mn": "", "Zs": " "}.get(kind, "\ufffd")
