"""What a sheet is made of. Millimetres on paper, with y upwards; a point is a complex number."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from reports.frames import forms

from .font import SHEAR, text_width

SIZE = 3.5  # of dimensions and notes
HATCH_STEP = 2
CHAIN = (12, 1.5, 1, 1.5)  # a centre line: dash, gap, dot, gap


class Layer(Enum):
    """A layer's name in the DXF, and its lines' weight (ГОСТ 2.303)."""

    OUTLINE = "OUTLINE", forms.THICK
    THIN = "THIN", forms.THIN
    CENTRE = "CENTRE", forms.THIN
    HATCH = "HATCH", forms.THIN
    DIMENSIONS = "DIMENSIONS", forms.THIN
    TEXT = "TEXT", forms.THIN
    FRAME = "FRAME", forms.THICK
    FRAME_THIN = "FRAME_THIN", forms.THIN

    @property
    def weight(self) -> float:
        return self.value[1]


@dataclass(frozen=True)
class Line:
    points: Sequence[complex]
    layer: Layer = Layer.OUTLINE
    closed: bool = False


@dataclass(frozen=True)
class Arc:
    """Anticlockwise, in degrees; a whole circle unless told otherwise."""

    centre: complex
    radius: float
    layer: Layer = Layer.OUTLINE
    start: float = 0
    end: float = 360

    @property
    def points(self) -> list[complex]:
        count = max(2, math.ceil((self.end - self.start) / 7.5))
        step = (self.end - self.start) / count
        return [self.centre + polar(self.radius, self.start + step * i) for i in range(count + 1)]


@dataclass(frozen=True)
class Hatch:
    """A cut face, without its outline. Metal has parallel lines, and the rest crossed ones (ГОСТ 2.306)."""

    points: Sequence[complex]
    crossed: bool = False
    step: float = HATCH_STEP


@dataclass(frozen=True)
class Arrow:
    tip: complex
    way: complex  # of length 1

    LENGTH = 3.5

    @property
    def points(self) -> list[complex]:
        return [self.tip, *(self.tip - self.way * complex(self.LENGTH, side) for side in (0.6, -0.6))]


@dataclass(frozen=True)
class Text:
    text: str
    at: complex  # on the baseline
    size: float = SIZE
    align: float = 0  # the share of the width that lies before `at`: 0, 0.5 or 1
    angle: float = 0
    squeeze: float = 1
    layer: Layer = Layer.TEXT

    @property
    def width(self) -> float:
        return text_width(self.text, self.size) * self.squeeze

    @property
    def start(self) -> complex:
        return self.at - polar(self.align * self.width, self.angle)

    @property
    def points(self) -> list[complex]:
        """The corners of the slanted box round the capitals."""
        up = complex(SHEAR, 1) * self.size
        corners = (0, self.width, self.width + up, up)
        return [self.start + corner * polar(1, self.angle) for corner in corners]


Shape = Line | Arc | Hatch | Arrow | Text


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))


def polar(radius: float, degrees: float) -> complex:
    return cmath.rect(radius, math.radians(degrees))


def bearing(way: complex) -> float:
    return math.degrees(cmath.phase(way))
