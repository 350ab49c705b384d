"""What is inside a frame: areas, curves, points, and their labels."""

from collections.abc import Iterable

import numpy as np

from calculations.formula.text import Rich, plain
from calculations.methods.pictures import Curve, Panel

from .axes import Frame
from .geometry import Array, Box, along, hatching
from .legend import Entry, draw_marker
from .placing import Room, annotate
from .sheet import HATCH, Pen, Sheet

DASHES = {"solid": (), "dashed": (2.6, 1.2), "dashdot": (4, 1, 0.6, 1), "dotted": (0.5, 0.8)}


def pen_of(curve: Curve) -> Pen:
    return Pen(0.25 if curve.guide else 0.5, DASHES[curve.line])


def x_values(panel: Panel) -> list[float]:
    xs = [x for curve in panel.curves for x in curve.x] + [x for area in panel.areas for x in area.x]
    return xs + [point.x for point in panel.points] + [moment.x for moment in panel.moments]


def y_values(panel: Panel, right: bool = False) -> list[float]:
    ys = [y for curve in panel.curves if curve.right == right for y in curve.y]
    if right:
        return ys
    ys += [y for area in panel.areas for y in area.lower + area.upper]
    return ys + [point.y for point in panel.points]


def draw_contents(sheet: Sheet, room: Room, panel: Panel, frame: Frame, right: Frame) -> list[Entry]:
    """Returns what the legend must explain."""
    entries: list[Entry] = []
    traces: list[Array] = []
    markers: dict[Rich, int] = {}
    for curve in panel.curves:
        points = (right if curve.right else frame).at(curve.x, curve.y)
        pieces = _unbroken(points)
        sheet.lines(pieces, pen_of(curve))
        for piece in pieces:
            room.take_line(piece)
        traces.append(_joined(along(piece) for piece in pieces))
        marker = markers.setdefault(curve.label, len(markers)) if curve.marked else None
        if marker is not None:
            for spot in _joined(pieces)[:: len(points) // 40 + 1]:
                _mark(sheet, room, spot, marker)
        entries.append(Entry(curve.label, pen_of(curve), marker))
    for index, area in enumerate(panel.areas):
        outline = _joined(_unbroken(frame.at(area.x + area.x[::-1], area.lower + area.upper[::-1])))
        angle = -45 if index % 2 else 45
        strokes = hatching([outline], angle, 1.8) if len(outline) else []
        sheet.lines(strokes, HATCH)
        for stroke in strokes:
            room.take_line(stroke)
        entries.append(Entry(area.label, hatch=angle))
    entries += _points(sheet, room, panel, frame) + _tags(sheet, room, panel, traces)
    return [entry for entry in dict.fromkeys(entries) if entry.text]


def _points(sheet: Sheet, room: Room, panel: Panel, frame: Frame) -> list[Entry]:
    points = [point for point in panel.points if np.isfinite([point.x, point.y]).all()]
    spots = frame.at([point.x for point in points], [point.y for point in points])
    for spot in spots:
        _mark(sheet, room, spot, 0)
    return [
        Entry(point.label, marker=0)
        for index, point in enumerate(points)
        if point.label
        and not annotate(sheet, room, point.label, [spots[index]], np.delete(spots, index, axis=0), gap=0.7)
    ]


def _tags(sheet: Sheet, room: Room, panel: Panel, traces: list[Array]) -> list[Entry]:
    left_over = []
    for index, (curve, trace) in enumerate(zip(panel.curves, traces, strict=True)):
        if not curve.tag or not len(trace):
            continue
        # Over the hump if there is one, else near the end; then anywhere along the curve.
        peak = int(trace[:, 1].argmax())
        best = peak if 0.05 < peak / len(trace) < 0.95 else int(0.85 * len(trace))
        stops = sorted({best, *np.linspace(0, len(trace) - 1, 15).astype(int)}, key=lambda i: abs(i - best))
        rivals = _joined(map(_reach, traces[:index] + traces[index + 1 :]))
        if not annotate(sheet, room, curve.tag, list(trace[stops]), rivals):
            left_over.append(Entry(plain(curve.tag), pen_of(curve)))
    return left_over


def _reach(trace: Array) -> Array:
    """A curve and a little past its ends, where a label would still be taken for its own."""
    if len(trace) < 2:
        return trace
    past = np.arange(1, 12)[:, np.newaxis]
    before, after = trace[0] + past * (trace[0] - trace[1]), trace[-1] + past * (trace[-1] - trace[-2])
    return _joined([before, trace[::2], after])


def _mark(sheet: Sheet, room: Room, spot: Array, kind: int) -> None:
    draw_marker(sheet, spot, kind)
    room.take(Box(*spot, *spot).grown(0.8), written=False)


def _unbroken(points: Array) -> list[Array]:
    """A curve has a gap where it has no value."""
    finite = np.isfinite(points).all(axis=1)
    pieces = np.split(points, np.flatnonzero(np.diff(finite)) + 1)
    return [piece for piece in pieces if len(piece) and np.isfinite(piece).all()]


def _joined(pieces: Iterable[Array]) -> Array:
    return np.concatenate([np.empty((0, 2)), *pieces])
