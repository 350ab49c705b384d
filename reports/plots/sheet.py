"""A sheet of paper, measured in mm, that is cut to fit what is drawn on it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from calculations.formula.text import Rich, plain

from .geometry import Array, Box, Points, Spot, arc, bounds, hatching, turned
from .lettering import CAP_HEIGHT, PT, typeset

MAX_WIDTH = 170
MARGIN = 0.8
TEXT, SMALL = 12, 11  # points
WHITE, BLACK = 1.0, 0.0


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    grey: float = BLACK


OUTLINE = Pen(0.45)
THIN = Pen(0.18)
HATCH = Pen(0.15)
CENTRE = Pen(0.18, (7, 1, 0.7, 1))
GRID = Pen(0.12, grey=0.72)


class Mark(NamedTuple):
    """Lines drawn with one pen, or shapes filled with one grey, or both."""

    lines: list[Array]
    pen: Pen | None
    fill: float | None = None
    closed: bool = False


class Label(NamedTuple):
    text: Rich
    size: float
    origin: Array
    angle: float
    corners: Array

    @property
    def box(self) -> Box:
        return bounds(self.corners)


def label(
    text: Rich | str, at: Spot, align: tuple[float, float] = (0.5, 0.5), size: float = TEXT, angle: float = 0
) -> Label:
    """`align` is the share of the text's width, and of a capital's height, that lies before `at`."""
    rich = plain(text) if isinstance(text, str) else text
    setting = typeset(rich, size)
    origin = at - turned([(align[0] * setting.width, align[1] * CAP_HEIGHT * size * PT)], angle)[0]
    corners = turned(Box(0, setting.bottom, setting.width, setting.top).corners, angle) + origin
    return Label(rich, size, origin, angle, corners)


def text_width(text: Rich | str, size: float = TEXT) -> float:
    return typeset(plain(text) if isinstance(text, str) else text, size).width


@dataclass
class Sheet:
    """From the bottom up: grid lines, white clearings in the grid, marks in their order, labels."""

    grid: list[Array] = field(default_factory=list)
    clearings: list[Box] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def lines(self, lines: Iterable[Points], pen: Pen = THIN) -> None:
        self._add(Mark([np.asarray(line, float) for line in lines], pen))

    def line(self, *points: Spot, pen: Pen = THIN) -> None:
        self.lines([points], pen)

    def shape(self, points: Points, pen: Pen | None = OUTLINE, fill: float | None = None) -> None:
        self._add(Mark([np.asarray(points, float)], pen, fill, closed=True))

    def circle(
        self, centre: Spot, radius: float, pen: Pen | None = OUTLINE, fill: float | None = None
    ) -> None:
        self.shape(arc(centre, radius)[:-1], pen, fill)

    def hatch(self, *rings: Points, angle: float = 45, gap: float = 1.8, pen: Pen = HATCH) -> None:
        self.lines(hatching(rings, angle, gap), pen)

    def text(
        self,
        text: Rich | str,
        at: Spot,
        align: tuple[float, float] = (0.5, 0.5),
        size: float = TEXT,
        angle: float = 0,
    ) -> Label:
        self.labels.append(label(text, at, align, size, angle))
        return self.labels[-1]

    def _add(self, mark: Mark) -> None:
        # Fewer, longer paths are quicker both to write and to print.
        if self.marks and mark.fill in (None, BLACK) and self.marks[-1][1:] == mark[1:]:
            self.marks[-1].lines.extend(mark.lines)
        elif mark.lines:
            self.marks.append(mark)

    @property
    def extent(self) -> Box:
        drawn = [line for mark in self.marks for line in mark.lines] + [each.corners for each in self.labels]
        return bounds(np.concatenate(drawn)) if drawn else Box(0, 0, 1, 1)

    @property
    def zoom(self) -> float:
        """1, unless odd data made the picture wider than the page."""
        return min(1, MAX_WIDTH / self.extent.grown(MARGIN).width)

    @property
    def page(self) -> Box:
        zoom = self.zoom
        return Box(*(edge * zoom for edge in self.extent.grown(MARGIN)))
