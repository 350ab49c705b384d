"""Text as outlines of the shipped font, measured in mm."""

from functools import cache, lru_cache
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from calculations.formula.text import Rich
from clutchlab.paths import STATIC_DIR

PT = 25.4 / 72
CAP_HEIGHT = 0.66  # of the font's size
DIAMETER = "⌀"
_EM = 1000


class Glyph(NamedTuple):
    outline: Path  # one em high
    advance: float


class Setting(NamedTuple):
    """A line of text, starting at the origin on its baseline."""

    outline: Path
    width: float
    bottom: float
    top: float


@cache
def _font(file: str) -> FT2Font:
    font = FT2Font(file)
    font.set_size(_EM, 72)
    return font


def font_for(letter: str, italic: bool = False) -> FT2Font:
    """The report's face, or for a sign that it lacks, the STIX that comes with matplotlib."""
    font = _font(str(STATIC_DIR / "fonts" / f"LiberationSerif-{'Italic' if italic else 'Regular'}.ttf"))
    if font.get_char_index(ord(letter)):
        return font
    return _font(f"{matplotlib.get_data_path()}/fonts/ttf/STIXGeneral.ttf")


def _diameter_sign() -> Glyph:
    """Liberation Serif has none: a ring, and a stroke through it."""
    ring = [Path.circle((0.36, 0.33), radius) for radius in (0.27, 0.225)]
    hole = ring[1].transformed(Affine2D().scale(-1, 1).translate(0.72, 0))
    stroke = Path([(0.12, -0.03), (0.17, -0.03), (0.6, 0.69), (0.55, 0.69), (0.12, -0.03)], closed=True)
    return Glyph(Path.make_compound_path(ring[0], hole, stroke), 0.72)


@lru_cache(maxsize=2048)
def glyph(letter: str, italic: bool = False) -> Glyph:
    if letter == DIAMETER:
        return _diameter_sign()
    font = font_for(letter, italic)
    loaded = font.load_glyph(font.get_char_index(ord(letter)), LoadFlags.NO_HINTING)
    vertices, codes = font.get_path()
    vertices = vertices.reshape(-1, 2) / _EM
    return Glyph(Path(vertices, codes), loaded.linearHoriAdvance / 65536 / _EM)


@lru_cache(maxsize=1024)
def typeset(text: Rich, size: float) -> Setting:
    """`size` is in points."""
    em, x = size * PT, 0.0
    vertices, codes = [np.empty((0, 2))], [np.empty(0, Path.code_type)]
    for run in text:
        scale, drop = (0.72 * em, 0.2 * em) if run.subscript else (em, 0.0)
        for letter in run.text:
            outline, advance = glyph(letter, run.italic)
            if len(outline):
                vertices.append(np.asarray(outline.vertices) * scale + (x, -drop))
                codes.append(np.asarray(outline.codes))
            x += advance * scale
        x += 0.04 * em * run.italic  # a slanted letter leans into an upright one
    points, kinds = np.concatenate(vertices), np.concatenate(codes)
    heights = points[kinds != Path.CLOSEPOLY, 1]
    return Setting(Path(points, kinds), x, heights.min(initial=0), heights.max(initial=CAP_HEIGHT * em))
