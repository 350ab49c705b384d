"""Which characters the reports' fonts have."""

import re
import unicodedata
from functools import cache, lru_cache

from django.utils.translation import gettext as _

from clutchlab.paths import STATIC_DIR

from .symbol_font import from_symbol_font

FONTS_DIR = STATIC_DIR / "fonts"
REGULAR, FALLBACK = "LiberationSerif-Regular", "STIXTwoMath-Regular"
LACKING = "\ufffd"
_LINE_ENDS = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PRIVATE = re.compile("[\uf020-\uf0ff]")
_STAND_INS = {"\u2011": "-", "\u02bc": "’"}
_MOST_NAMED = 10


@cache
def advances(face: str) -> dict[str, float]:
    """The width of each of a font's characters, in ems."""
    from fontTools.ttLib import TTFont  # slow to import, and most pages have no need of it

    with TTFont(FONTS_DIR / f"{face}.ttf", lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def cleaned(text: str) -> str:
    """The text without what XML or UTF-8 can't hold, with one kind of line end, and with no Symbol font."""
    text = _NOT_TEXT.sub("", _LINE_ENDS.sub("\n", text))
    if _PRIVATE.search(text):
        text = from_symbol_font(text)
    return text.replace("\t", " ")


@lru_cache(maxsize=1024)
def as_printed(letter: str) -> str:
    """The character itself, a stand-in, nothing for an invisible one, or LACKING."""
    kind = unicodedata.category(letter)
    if kind == "Cf":  # invisible; only the word joiner is of use
        return letter if letter == "\u2060" else ""
    if kind == "Co":  # what a font keeps at a private code is not what the writer meant
        return LACKING
    if letter == "\n" or letter in advances(REGULAR):
        return letter
    if letter in _STAND_INS or letter in advances(FALLBACK):
        return _STAND_INS.get(letter, letter)
    return {"Mn": "", "Zs": " "}.get(kind, LACKING)


def unprintable(text: str) -> list[str]:
    """The characters that a PDF has to replace, each once."""
    letters = dict.fromkeys(unicodedata.normalize("NFC", cleaned(text)))
    return [letter for letter in letters if as_printed(letter) == LACKING]


def code_of(letter: str) -> str:
    """What a PDF prints in place of a character that its fonts lack."""
    return f"[U+{ord(letter):04X}]"


def lacking_note(text: str) -> str:
    """A warning for whoever typed the text; empty if all of it can be printed."""
    letters = unprintable(text)
    if not letters:
        return ""
    named = ", ".join(f"{letter} {code_of(letter)}" for letter in letters[:_MOST_NAMED])
    message = _("The report's fonts lack these characters, so the PDF will show their codes: %(letters)s.")
    return message % {"letters": named}
