"""Scales with round ticks, and the frame that they make."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from calculations.formula.numbers import show, show_fixed
from calculations.formula.text import Rich

from .geometry import Array, Box
from .sheet import SMALL, Pen, Sheet, text_width

FRAME = Pen(0.25)
TICK = 1.0


@dataclass(frozen=True)
class Scale:
    step: float
    first: int  # in steps
    count: int  # of steps

    @property
    def low(self) -> float:
        return self.first * self.step

    @property
    def high(self) -> float:
        return (self.first + self.count) * self.step

    @property
    def ticks(self) -> list[float]:
        return [(self.first + index) * self.step for index in range(self.count + 1)]

    @property
    def texts(self) -> list[str]:
        if not 1e-4 <= self.step < 1e6:
            return [show(tick) for tick in self.ticks]
        places = next(places for places in range(7) if math.isclose(round(self.step, places), self.step))
        return [show_fixed(tick, places) if places and tick else show(tick, 9) for tick in self.ticks]

    def share(self, values: Any) -> Any:
        return (np.asarray(values, float) - self.low) / (self.high - self.low)


def scale_for(values: Iterable[float], most: int, from_zero: bool = True, room: float = 0) -> Scale:
    """The finest round scale of at most `most` steps. `room` is the share to keep free at the top."""
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    if from_zero or 0 < low < 0.15 * high or math.isclose(low, high, rel_tol=1e-3):
        low, high = min(low, 0), max(high, 0)
    if high - low < 1e-30:
        high = low + 1
    high += room * (high - low)
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    for step in (power * round_number for round_number in (1, 2, 5, 10, 20, 50)):
        first = math.floor(low / step + 1e-6)
        count = math.ceil(high / step - 1e-6) - first
        if count <= most:
            break
    return Scale(step, first, count)


@dataclass(frozen=True)
class Frame:
    box: Box
    x: Scale
    y: Scale

    def at(self, x: Any, y: Any) -> Array:
        box = self.box
        across, up = box.left + self.x.share(x) * box.width, box.bottom + self.y.share(y) * box.height
        return np.stack(np.broadcast_arrays(across, up), axis=-1)

    def draw(self, sheet: Sheet, level_lines: bool = True) -> None:
        x, y = self.x, self.y
        sheet.grid += [self.at(tick, [y.low, y.high]) for tick in x.ticks[1:-1]]
        sheet.grid += [self.at([x.low, x.high], tick) for tick in y.ticks[1:-1] if level_lines]
        sheet.shape(self.box.corners, FRAME)
        if y.low < 0 < y.high:
            sheet.lines([self.at([x.low, x.high], 0)], FRAME)

    def draw_x_axis(self, sheet: Sheet, title: Rich) -> None:
        spots, texts = self.at(self.x.ticks, self.y.low), self.x.texts
        sheet.lines([(spot, spot - (0, TICK)) for spot in spots], FRAME)
        widest = max(text_width(text, SMALL) for text in texts)
        every = math.ceil((widest + 1.5) * self.x.count / self.box.width)
        for spot, text in zip(spots[::every], texts[::every], strict=True):
            sheet.text(text, spot - (0, TICK + 1.2), (0.5, 1), SMALL)
        sheet.text(title, (self.box.centre[0], self.box.bottom - 7), (0.5, 1))

    def draw_y_axis(self, sheet: Sheet, title: Rich, right: bool = False, width: float = 0) -> None:
        """`width` is that of the numbers, for titles that line up over several panels."""
        edge, out = (self.box.right, 1) if right else (self.box.left, -1)
        heights = self.at(self.x.low, self.y.ticks)[:, 1]
        sheet.lines([((edge, y), (edge + out * TICK, y)) for y in heights], FRAME)
        for y, text in zip(heights, self.y.texts, strict=True):
            sheet.text(text, (edge + out * (TICK + 0.8), y), (0 if right else 1, 0.5), SMALL)
        if title:
            x = edge + out * (TICK + 3.2 + (width or numbers_width(self.y)))
            sheet.text(title, (x, self.box.centre[1]), (0.5, 1 if right else 0), angle=90)


def numbers_width(scale: Scale) -> float:
    return max(text_width(text, SMALL) for text in scale.texts)
