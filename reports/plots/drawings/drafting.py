"""The conventions of a machine drawing: dimensions, leaders, centre lines and sections."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from calculations.formula.numbers import show
from calculations.formula.text import Rich, plain, symbol_runs
from calculations.methods.known import NEWEST

from ..geometry import Points, Spot, arc, polar, turned
from ..lettering import DIAMETER
from ..sheet import BLACK, CENTRE, SMALL, THIN, WHITE, Pen, Sheet, label, text_width

Sizes: TypeAlias = Mapping[str, float]
ARROW = 2.8
OVERSHOOT = 1.5
LIFT = 1.3  # of a number above its line
ROW = 7.5  # between parallel dimension lines


class NamedSizes(dict[str, float]):
    """Sizes that come with their method's symbols."""

    def __init__(self, sizes: Iterable[tuple[str, float]], symbols: Iterable[tuple[str, str]]) -> None:
        super().__init__(sizes)
        self.symbols = dict(symbols)


def diameter(value: float) -> str:
    return DIAMETER + show(value)


def named(key: str, sizes: Sizes, unit: str = "") -> Rich:
    """A size under the symbol that the report's text gives it."""
    symbol = getattr(sizes, "symbols", {}).get(key) or NEWEST.quantities[key].symbol
    return symbol_runs(symbol) + plain(f" = {show(sizes[key])}{unit}")


def _lift(text: Rich | str) -> float:
    """More, where a subscript would touch the line."""
    return max(LIFT, 0.6 - label(text, (0, 0), (0, 0), SMALL).box.bottom)


def arrowhead(sheet: Sheet, tip: Spot, degrees: float) -> None:
    sheet.shape(turned([(0, 0), (-ARROW, 0.45), (-ARROW, -0.45)], degrees) + tip, None, BLACK)


def dimension(
    sheet: Sheet, a: Spot, b: Spot, at: float, text: Rich | str, angle: float = 0, side: int = 1
) -> None:
    """The distance from a to b along `angle`. Its line lies at the y (or for 90°, the −x) given by `at`.

    A number with no room between the arrows goes past the far end, or with `side` −1, the near one.
    """
    ends = turned([a, b], -angle)
    start, end = sorted(ends[:, 0])
    lines = [[(x, y), (x, at + math.copysign(OVERSHOOT, at - y))] for x, y in ends]
    tight, width = end - start < 2 * ARROW + 1.5, text_width(text, SMALL)
    tail = ARROW + 1.5 if tight else 0
    reach, middle = [start - tail, end + tail], (start + end) / 2
    if width + 2 > end - start:
        middle += side * ((end - start + width) / 2 + max(tail - 1, 1.5))
        reach += [middle + side * width / 2]
    lines.append([(min(reach), at), (max(reach), at)])
    sheet.lines(turned(line, angle) for line in lines)
    for tip, turn in zip(
        turned([(start, at), (end, at)], angle), (0, 180) if tight else (180, 0), strict=True
    ):
        arrowhead(sheet, tip, angle + turn)
    sheet.text(text, turned([(middle, at + _lift(text))], angle)[0], (0.5, 0), SMALL, angle)


def upright_dimension(sheet: Sheet, a: Spot, b: Spot, x: float, text: Rich | str, side: int = 1) -> None:
    dimension(sheet, a, b, -x, text, 90, side)


def angle_dimension(
    sheet: Sheet, vertex: Spot, start: float, end: float, inner: float, radius: float
) -> None:
    """Extension lines from `inner` outwards, the arc and its arrows. The caller writes the number."""
    lean = math.degrees(ARROW / radius) / 2
    tight = math.radians(end - start) * radius < 2 * ARROW + 1.5
    tail, way = (3.2 * lean, -1) if tight else (0, 1)
    sheet.lines(polar(np.array([inner, radius + OVERSHOOT]), side) + vertex for side in (start, end))
    sheet.lines([arc(vertex, radius, start - tail, end + tail)])
    arrowhead(sheet, polar(radius, start) + vertex, start - way * (90 - lean))
    arrowhead(sheet, polar(radius, end) + vertex, end + way * (90 - lean))


def leader(sheet: Sheet, start: Spot, elbow: Spot, text: Rich | str, side: int = 0) -> None:
    """A line to a shelf that carries the text. The shelf goes on the way the line leans, or to `side`."""
    x, y = elbow
    length = math.copysign(max(text_width(text, SMALL) + 2.4, 5), side or x - start[0])
    sheet.line(start, elbow, (x + length, y))
    sheet.text(text, (x + length / 2, y + _lift(text)), (0.5, 0), SMALL)


def pointer(sheet: Sheet, tip: Spot, elbow: Spot, text: Rich | str, side: int = 0) -> None:
    """A leader whose arrow touches an outline."""
    leader(sheet, tip, elbow, text, side)
    arrowhead(sheet, tip, math.degrees(math.atan2(tip[1] - elbow[1], tip[0] - elbow[0])))


def centre_line(sheet: Sheet, a: Spot, b: Spot) -> None:
    """Its dashes are stretched so that it starts, ends and has its middle on a long one."""
    length = math.dist(a, b)
    periods = 2 * max(round((length - 7) / 19.4), 1)
    dash = (length - periods * 2.7) / (periods + 1)
    sheet.line(a, b, pen=Pen(CENTRE.width, (round(dash, 2), *CENTRE.dashes[1:])) if dash > 2 else THIN)


def centre_cross(sheet: Sheet, centre: Spot, radius: float) -> None:
    for reach in (polar(radius + 3, 0), polar(radius + 3, 90)):
        centre_line(sheet, centre - reach, centre + reach)


def section(sheet: Sheet, outline: Points, angle: float = 45, gap: float = 1.8) -> None:
    """A cut face, which hides what is behind it."""
    sheet.shape(outline, None, WHITE)
    sheet.hatch(outline, angle=angle, gap=gap)
    sheet.shape(outline)


def break_line(sheet: Sheet, a: Spot, b: Spot) -> None:
    """The thin wavy line where a part is broken off."""
    share, run = np.linspace(0, 1, 17)[:, None], np.subtract(b, a)
    wave = np.sin(2 * np.pi * share) * turned([run], 90) * 0.04
    sheet.lines([a + share * run + wave])


def notes(sheet: Sheet, *lines: Rich | str) -> None:
    """Centred under all that is on the sheet."""
    extent = sheet.extent
    for row, line in enumerate(lines):
        sheet.text(line, (extent.centre[0], extent.bottom - 6 - 5 * row), (0.5, 0), SMALL)
