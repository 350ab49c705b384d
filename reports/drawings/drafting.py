"""The conventions that several parts' views share."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from .dimensions import Dimension, figure, shelf
from .shapes import HATCH_STEP, Arc, Box, Hatch, Layer, Line, Shape, Text, polar

Item = Shape | Dimension
View = list[Item]

SCALES = (10, 5, 4, 2.5, 2, 1, 1 / 2, 1 / 2.5, 1 / 4, 1 / 5, 1 / 10, 1 / 15, 1 / 20)  # ГОСТ 2.302
BEYOND = 3  # how far a centre line passes the outline
_POINTS = ("at", "centre", "tip", "first", "second", "through")


def scale_name(scale: float) -> str:
    return f"{figure(scale)}:1" if scale >= 1 else f"1:{figure(1 / scale)}"


def scale_within(size: float, room: float) -> float:
    """The largest standard scale at which `size` takes no more than `room`."""
    return next((scale for scale in SCALES if scale * size <= room), SCALES[-1])


def shapes_of(items: Iterable[Item]) -> Iterator[Shape]:
    for item in items:
        yield from item.shapes() if isinstance(item, Dimension) else (item,)


def extent(items: Iterable[Item]) -> Box:
    return Box.around(point for shape in shapes_of(items) for point in shape.points)


def moved(items: Iterable[Item], by: complex) -> View:
    view: View = []
    for item in items:
        if isinstance(item, Line | Hatch):
            view.append(replace(item, points=[point + by for point in item.points]))
        else:
            places = {name: getattr(item, name) + by for name in _POINTS if hasattr(item, name)}
            view.append(replace(item, **places))
    return view


def beside(left: View, right: View, gap: float = 12) -> list[View]:
    """Two views that keep their common axis, as projections must."""
    return [left, moved(right, extent(left).right + gap - extent(right).left)]


def cut(points: Sequence[complex], crossed: bool = False, step: float = HATCH_STEP) -> View:
    return [Hatch(points, crossed, step), Line(points, closed=True)]


def mirrored(points: Iterable[complex]) -> list[complex]:
    """In the horizontal axis."""
    return [point.conjugate() for point in points]


def axis(start: complex, end: complex, beyond: float = BEYOND) -> Line:
    way = beyond * (end - start) / abs(end - start)
    # Across less than 12 mm a chain would not show, so ГОСТ 2.303 asks for a plain line.
    return Line((start - way, end + way), Layer.CENTRE if abs(end - start) >= 12 else Layer.THIN)


def cross(centre: complex, radius: float) -> View:
    return [axis(centre - way, centre + way) for way in (radius, radius * 1j)]


def hole_axis(centre: complex, radius: float) -> Line:
    """Along the radius of a view whose centre is 0; the pitch circle is the hole's other axis."""
    way = radius * centre / abs(centre)
    return axis(centre - way, centre + way, 1.5)


def between_holes(wanted: float, count: int) -> float:
    """The direction nearest to the wanted one that clears evenly spaced holes, the first at the top."""
    if count < 8:
        return wanted
    pitch = 360 / count
    return 90 - pitch * (math.floor((90 - wanted) / pitch) + 0.5)


def wave(start: complex, end: complex) -> list[complex]:
    """The points of a break line."""
    height = min(0.8 / abs(end - start), 0.06)
    return [start + (end - start) * complex(i / 16, height * math.sin(math.pi * i / 8)) for i in range(17)]


def detail_mark(letter: str, centre: complex, radius: float, angle: float, reach: float = 8) -> View:
    start, elbow = (centre + polar(length, angle) for length in (radius, radius + reach))
    return [Arc(centre, radius, Layer.THIN), *shelf(start, elbow, letter, 7)]


def titled(view: View, title: str, size: float = 7) -> View:
    box = extent(view)
    return [*view, Text(title, complex((box.left + box.right) / 2, box.top + 6), size, 0.5)]


def detail(view: View, letter: str, scale: float) -> View:
    return titled(view, f"{letter} ({scale_name(scale)})")


def spread(places: Sequence[float], gap: float) -> list[float]:
    """Rising places of labels, each pushed on until it clears the one before."""
    found: list[float] = []
    for place in places:
        found.append(max(place, found[-1] + gap) if found else place)
    return found
