"""Plane geometry, in mm, with y upwards."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Spot: TypeAlias = tuple[float, float] | Array
Points: TypeAlias = Sequence[Spot] | Array


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> Array:
        left, bottom, right, top = self
        return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def distance(self, points: Points) -> float:
        """To the nearest of the points."""
        at = np.asarray(points)
        outside = np.maximum(np.maximum(self[:2] - at, at - self[2:]), 0)
        return float(np.hypot(*outside.T).min(initial=math.inf))


def bounds(points: Points) -> Box:
    at = np.asarray(points)
    return Box(*at.min(axis=0).tolist(), *at.max(axis=0).tolist())


def polar(radius: Any, degrees: Any) -> Array:
    angle = np.radians(degrees)
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)


def arc(centre: Spot, radius: float, start: float = 0, end: float = 360) -> Array:
    pieces = math.ceil(abs(end - start) / 360 * max(16, 20 * math.sqrt(abs(radius))))
    return polar(radius, np.linspace(start, end, pieces + 1)) + centre


def turned(points: Points, degrees: float) -> Array:
    cos, sin = polar(1, degrees)
    return np.asarray(points) @ np.array([(cos, sin), (-sin, cos)])


def mirrored(points: Points) -> Array:
    """Across the x axis."""
    return np.asarray(points) * np.array([1.0, -1.0])


def along(points: Points, step: float = 0.3) -> Array:
    """Points of a line, no further than `step` apart."""
    at = np.asarray(points, float)
    run = np.concatenate([[0], np.hypot(*np.diff(at, axis=0).T).cumsum()])
    stops = np.linspace(0, run[-1], int(run[-1] / step) + 2)
    return np.column_stack([np.interp(stops, run, at[:, 0]), np.interp(stops, run, at[:, 1])])


def hatching(rings: Iterable[Points], degrees: float, gap: float) -> list[Array]:
    """Parallel strokes across a shape; a ring inside another is a hole."""
    level = [turned(ring, -degrees) for ring in rings]
    start, end = np.concatenate(level), np.concatenate([np.roll(ring, 1, axis=0) for ring in level])
    strokes: list[Array] = []
    # Counted from the origin, so that the pieces of one part are hatched in step.
    for line in range(math.floor(start[:, 1].min() / gap), math.ceil(start[:, 1].max() / gap)):
        y = (line + 0.5) * gap
        crossed = (start[:, 1] > y) != (end[:, 1] > y)
        a, b = start[crossed], end[crossed]
        xs = np.sort(a[:, 0] + (y - a[:, 1]) * (b[:, 0] - a[:, 0]) / (b[:, 1] - a[:, 1]))
        strokes += list(turned(np.column_stack([xs, np.full_like(xs, y)]), degrees).reshape(-1, 2, 2))
    return strokes
