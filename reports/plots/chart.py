"""Panels one above another."""

import math
from dataclasses import replace

from calculations.methods.pictures import Chart, Panel

from .axes import Frame, Scale, numbers_width, scale_for
from .geometry import Box
from .legend import legend_below, legend_inside
from .panel import draw_contents, x_values, y_values
from .placing import Room, spread
from .sheet import SMALL, Pen, Sheet, text_width

WIDTH = 160
MOMENT = Pen(0.18, (1.4, 0.9))
HEADROOM = 0.05


def draw_chart(sheet: Sheet, chart: Chart) -> None:
    panels = chart.panels
    height, steps = {1: (66, 10), 2: (44, 7)}.get(len(panels), (36, 6))
    scales = [scale_for(y_values(panel), steps, room=_headroom(panel)) for panel in panels]
    numbers = max(map(numbers_width, scales), default=0)
    width = WIDTH - numbers - (26 if any(y_values(panel, right=True) for panel in panels) else 12)
    for index, (panel, y) in enumerate(zip(panels, scales, strict=True)):
        sharing = [other for other in panels if other.x_label == panel.x_label]
        x = _x_scale(sharing)
        joined_above = index > 0 and panels[index - 1].x_label == panel.x_label
        joined_below = index + 1 < len(panels) and panels[index + 1].x_label == panel.x_label
        # Moments that the panel above has named need no second name.
        named = bool(panel.moments) and not (joined_above and panel.moments == panels[index - 1].moments)
        top = sheet.extent.bottom - (8 if named else 3.5) if index else 0
        frame = Frame(Box(0, top - height, width, top), x, y)
        frame.draw(sheet)
        frame.draw_y_axis(sheet, panel.y_label, width=numbers)
        if not joined_below:
            frame.draw_x_axis(sheet, panel.x_label)
        _draw_panel(sheet, panel, frame, named)


def _x_scale(panels: list[Panel]) -> Scale:
    xs = [x for panel in panels for x in x_values(panel)]
    scale = scale_for(xs, 12, from_zero=False)
    # Markers at whole numbers alone are a count, which has no halves.
    marked = any(curve.marked for panel in panels for curve in panel.curves)
    if marked and scale.step < 1 and all(x % 1 == 0 for x in xs):
        return Scale(1, math.floor(scale.low), math.ceil(scale.high) - math.floor(scale.low))
    return scale


def _headroom(panel: Panel) -> float:
    return HEADROOM * (2 if panel.points or any(curve.tag for curve in panel.curves) else 1)


def _draw_panel(sheet: Sheet, panel: Panel, frame: Frame, name_moments: bool) -> None:
    room, right = Room(frame.box), frame
    room.take_line(frame.at([frame.x.low, frame.x.high], 0))
    if values := y_values(panel, right=True):
        right = replace(frame, y=_in_step(values, frame.y))
        right.draw_y_axis(sheet, panel.right_label, right=True)
    moments = [moment for moment in panel.moments if math.isfinite(moment.x)]
    lines = [frame.at(moment.x, [frame.y.low, frame.y.high]) for moment in moments]
    sheet.lines(lines, MOMENT)
    for line in lines:
        room.take_line(line)
    if name_moments:
        widths = [text_width(moment.label, SMALL) + 2 for moment in moments]
        for moment, line, x in zip(
            moments, lines, spread([line[1, 0] for line in lines], widths), strict=True
        ):
            sheet.line(line[1], (x, frame.box.top + 1.4))
            sheet.text(moment.label, (x, frame.box.top + 3), (0.5, 0), SMALL)
    entries = draw_contents(sheet, room, panel, frame, right)
    if not legend_inside(sheet, room, entries):
        legend_below(sheet, entries, frame.box.centre[0], frame.box.width + 6)


def _in_step(values: list[float], left: Scale) -> Scale:
    """A right-hand scale whose ticks fall on the grid of the left one."""
    return replace(scale_for(values, max(left.count, 2), room=HEADROOM), count=max(left.count, 2))
