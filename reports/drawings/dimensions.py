"""Dimensions by ГОСТ 2.307. Each measures the points that it is given, so its figure can't be wrong."""

import math
from dataclasses import dataclass

from calculations.formula.numbers import decimal_mark, show_fixed

from .font import text_width
from .shapes import SIZE, Arc, Arrow, Layer, Line, Shape, Text, polar

OVERSHOOT = 2  # of an extension line
LIFT = 1  # of a figure over its line
ROW = 10  # between a dimension line and the outline or the next line
PLACES = 2


def figure(value: float, places: int = PLACES) -> str:
    digits = show_fixed(value, places)
    return digits.rstrip("0").removesuffix(decimal_mark()) if places else digits


def _line(*points: complex) -> Line:
    return Line(points, Layer.DIMENSIONS)


def _text(text: str, at: complex, angle: float = 0) -> Text:
    return Text(text, at, align=0.5, angle=angle, layer=Layer.DIMENSIONS)


@dataclass(frozen=True)
class Linear:
    first: complex
    second: complex
    through: complex  # any point of the dimension line
    angle: float  # of that line, above -90 and up to 90, so that the figure reads from below or the right
    scale: float  # of its view
    pattern: str = "<>"  # as in CAD, <> stands for the figure
    shift: float = 0  # of the figure from the middle; where it can't stand inside, the sign picks the side

    @property
    def value(self) -> float:
        return abs(((self.second - self.first) / polar(1, self.angle)).real) / self.scale

    def foot(self, point: complex) -> complex:
        way = polar(1, self.angle)
        return self.through + way * ((point - self.through) / way).real

    def shapes(self) -> list[Shape]:
        way, span = polar(1, self.angle), self.value * self.scale
        middle = (self.foot(self.first) + self.foot(self.second)) / 2
        text = self.pattern.replace("<>", figure(self.value))
        width = text_width(text, SIZE)
        arrows_inside = span >= 2 * Arrow.LENGTH + 3
        reach = span / 2 + (0 if arrows_inside else Arrow.LENGTH + 2)
        spare = (span - width) / 2 - (Arrow.LENGTH if arrows_inside else 1.5)
        if spare >= 0:
            along = max(-spare, min(self.shift, spare))
        else:
            along = math.copysign(max(reach, span / 2 + 2) + width / 2, self.shift)
        low, high = min(-reach, along - width / 2), max(reach, along + width / 2)
        found: list[Shape] = [_line(middle + way * low, middle + way * high)]
        for side in (way, -way):
            found.append(Arrow(middle + side * span / 2, side if arrows_inside else -side))
        for point in (self.first, self.second):
            if length := abs(out := self.foot(point) - point):
                found.append(_line(point, point + out * (1 + OVERSHOOT / length)))
        return [*found, _text(text, middle + way * complex(along, LIFT), self.angle)]


@dataclass(frozen=True)
class Diameter:
    """Of a circle seen as one. The line runs on to a shelf, `reach` from the centre."""

    centre: complex
    radius: float
    angle: float
    reach: float
    scale: float
    pattern: str = "Ø<>"

    @property
    def value(self) -> float:
        return 2 * self.radius / self.scale

    def shapes(self) -> list[Shape]:
        way = polar(1, self.angle)
        arrows_inside = self.radius >= 6
        tail = self.radius + (0 if arrows_inside else Arrow.LENGTH + 1)
        arrows = [Arrow(self.centre + s * self.radius, s if arrows_inside else -s) for s in (way, -way)]
        text = self.pattern.replace("<>", figure(self.value))
        return [*arrows, *shelf(self.centre - way * tail, self.centre + way * self.reach, text)]


@dataclass(frozen=True)
class Pitch:
    """The angle between two of `count` even features; their own centre lines end `inner` from the centre."""

    centre: complex
    start: float
    count: int
    inner: float
    radius: float

    @property
    def value(self) -> float:
        return 360 / self.count

    @property
    def pattern(self) -> str:
        return "<>" if 3600 % self.count == 0 else f"360°/{self.count}"

    def shapes(self) -> list[Shape]:
        end = self.start + self.value
        text = self.pattern.replace("<>", f"{figure(self.value)}°")
        width = text_width(text, SIZE)
        degree = math.radians(self.radius)  # its length along the arc
        inside = self.value * degree >= max(width + 4, 10)
        tail = 0 if inside else (Arrow.LENGTH + 2) / degree
        middle = self.start + self.value / 2 if inside else end + tail + width / 2 / degree
        last = end if inside else end + tail + width / degree
        found: list[Shape] = [Arc(self.centre, self.radius, Layer.DIMENSIONS, self.start - tail, last)]
        for angle, turn in ((self.start, -90), (end, 90)):
            ends = (self.centre + polar(radius, angle) for radius in (self.inner, self.radius + OVERSHOOT))
            way = polar(1 if inside else -1, angle + turn)
            found += [_line(*ends), Arrow(self.centre + polar(self.radius, angle), way)]
        return [*found, _text(text, self.centre + polar(self.radius + LIFT, middle), middle - 90)]


Dimension = Linear | Diameter | Pitch


def shelf(start: complex, elbow: complex, text: str, size: float = SIZE) -> list[Shape]:
    """A leader, with its text on a shelf that turns away from it."""
    length = math.copysign(text_width(text, size) + 3, (elbow - start).real)
    label = Text(text, elbow + complex(length / 2, LIFT), size, 0.5, layer=Layer.DIMENSIONS)
    return [_line(start, elbow, elbow + length), label]
