"""The drawings' font: osifont, an ISO 3098 face, slanted as type Б of ГОСТ 2.304 is."""

import math
import unicodedata
from dataclasses import dataclass
from functools import cache

from fontTools.ttLib import TTFont

from clutchlab.paths import STATIC_DIR

FILE = STATIC_DIR / "drawings" / "osifont.ttf"
SLANT = 15  # degrees
SHEAR = math.tan(math.radians(SLANT))
_STAND_INS = {"ʼ": "’", "−": "–", "\u2011": "-"}


@dataclass(frozen=True)
class Metrics:
    """Lengths are in ems."""

    capital: float
    advances: dict[str, float]
    glyphs: dict[str, int]


@cache
def metrics() -> Metrics:
    with TTFont(FILE, lazy=True) as font:
        em = font["head"].unitsPerEm
        names = {chr(code): name for code, name in font.getBestCmap().items()}
        return Metrics(
            font["glyf"][names["H"]].yMax / em,
            {letter: font["hmtx"][name][0] / em for letter, name in names.items()},
            {letter: font.getGlyphID(name) for letter, name in names.items()},
        )


def text_width(text: str, size: float) -> float:
    """`size` is the height of a capital, which is how a drawing's lettering is measured."""
    font = metrics()
    return sum(font.advances[letter] for letter in lettered(text)) * size / font.capital


def lettered(text: str) -> str:
    """The text on one line, in characters that the font has."""
    return "".join(map(_lettered, unicodedata.normalize("NFC", text)))


def _lettered(letter: str) -> str:
    known = metrics().advances
    if letter.isspace():
        return " "
    if unicodedata.category(letter).startswith(("C", "M")):
        return ""
    if letter in known:
        return letter
    plainer = "".join(part for part in unicodedata.normalize("NFKD", letter) if part in known)
    return _STAND_INS.get(letter) or plainer or "?"
