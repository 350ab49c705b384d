"""Shapes as DXF entities. `unit` is a millimetre of paper, in the model."""

from collections.abc import Sequence

from ezdxf import const
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout

from ..font import SLANT, lettered
from ..shapes import Arc, Arrow, Hatch, Layer, Line, Shape, Text
from .styles import STYLE

PATTERN_STEP = 3.175  # between the lines of ANSI31
LONG, NARROWED = 40, 5  # mm of text
ALIGNMENTS = {0: TextEntityAlignment.LEFT, 0.5: TextEntityAlignment.CENTER, 1: TextEntityAlignment.RIGHT}


def xy(point: complex, unit: float) -> tuple[float, float]:
    return point.real * unit, point.imag * unit


def _path(points: Sequence[complex], unit: float) -> list[tuple[float, float]]:
    return [xy(point, unit) for point in points]


def _literal(text: str) -> str:
    """CAD reads %%c, \\U+… and ^J as codes; in a person's text they must stay as typed."""
    text = lettered(text).replace("^", "^ ").replace("\\U+", "\\ U+").replace("\\M+", "\\ M+")
    return text.replace("%", "%%%") if "%%" in text else text


def add_shape(space: BaseLayout, shape: Shape, unit: float) -> None:
    match shape:
        case Line((start, end), layer):
            space.add_line(xy(start, unit), xy(end, unit), {"layer": layer.name})
        case Line(points, layer, closed):
            space.add_lwpolyline(_path(points, unit), close=closed, dxfattribs={"layer": layer.name})
        case Arc(centre, radius, layer, 0, 360):
            space.add_circle(xy(centre, unit), radius * unit, {"layer": layer.name})
        case Arc(centre, radius, layer, start, end):
            space.add_arc(xy(centre, unit), radius * unit, start, end, dxfattribs={"layer": layer.name})
        case Arrow():
            space.add_solid(_path(shape.points, unit), {"layer": Layer.DIMENSIONS.name})
        case Hatch(points, crossed, step):
            # Two hatches make a crossed one, since not every program has a pattern for that.
            for angle in (0, 90) if crossed else (0,):
                hatch = space.add_hatch(const.BYLAYER, {"layer": Layer.HATCH.name})
                hatch.set_pattern_fill("ANSI31", const.BYLAYER, angle, step * unit / PATTERN_STEP)
                hatch.paths.add_polyline_path(_path(points, unit))
        case Text(text, at, size, align, angle, squeeze, layer):
            look = {"layer": layer.name, "style": STYLE, "oblique": SLANT, "width": squeeze}
            entity = space.add_text(_literal(text), height=size * unit, rotation=angle, dxfattribs=look)
            if shape.width > (NARROWED if squeeze < 1 else LONG):
                # The reader's font may be wider than ours, and would run over a cell or the frame.
                start_at, end_at = _path(shape.points[:2], unit)
                entity.set_placement(start_at, end_at, TextEntityAlignment.FIT)
            else:
                entity.set_placement(xy(at, unit), align=ALIGNMENTS[align])
                entity.dxf.insert = xy(shape.start, unit)
