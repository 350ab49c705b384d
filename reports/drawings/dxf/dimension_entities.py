"""Dimensions that CAD can measure, move and restyle."""

from typing import Any

from ezdxf import const
from ezdxf.document import Drawing

from ..dimensions import Diameter, Dimension, Linear, Pitch
from ..shapes import Layer, Text, polar
from .entities import add_shape, xy
from .styles import DIMENSION_STYLE


def add_dimension(document: Drawing, dimension: Dimension, unit: float) -> None:
    """A real DIMENSION, whose picture is the very shapes that the PDF shows."""
    shapes = dimension.shapes()
    picture = document.blocks.new_anonymous_block("D")
    for shape in shapes:
        add_shape(picture, shape, unit)
    label = next(shape for shape in shapes if isinstance(shape, Text))
    kind, points = _definition(dimension)
    factor = 1 if isinstance(dimension, Pitch) else 1 / (dimension.scale * unit)
    enlarged = abs(factor - 1) > 1e-9
    # Programs disagree on a detail's factor and on who writes a circle's Ø, so those figures are spelt out.
    text = label.text if enlarged or isinstance(dimension, Diameter) else dimension.pattern
    points["text_midpoint"] = sum(label.points) / 4
    attributes: dict[str, Any] = {name: xy(point, unit) for name, point in points.items()}
    attributes |= {
        "layer": Layer.DIMENSIONS.name,
        "dimstyle": DIMENSION_STYLE,
        "geometry": picture.name,
        "dimtype": kind | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
        "text": text.replace("Ø", "%%c"),
    }
    if isinstance(dimension, Linear):
        attributes["angle"] = dimension.angle
    entity: Any = document.modelspace().new_entity("DIMENSION", attributes)
    style = entity.override()
    if enlarged:
        style["dimlfac"] = factor
    if isinstance(dimension, Diameter):
        style["dimtoh"] = 1  # on a level shelf
    style.commit()


def _definition(dimension: Dimension) -> tuple[int, dict[str, complex]]:
    if isinstance(dimension, Linear):
        ends = {"defpoint2": dimension.first, "defpoint3": dimension.second}
        return const.DIM_LINEAR, {"defpoint": dimension.foot(dimension.second), **ends}
    centre = dimension.centre
    if isinstance(dimension, Diameter):
        way = polar(dimension.radius, dimension.angle)
        return const.DIM_DIAMETER, {"defpoint": centre - way, "defpoint4": centre + way}
    start, span = dimension.start, dimension.value
    return const.DIM_ANGULAR, {
        "defpoint2": centre,
        "defpoint3": centre + polar(dimension.inner, start),
        "defpoint4": centre,
        "defpoint": centre + polar(dimension.inner, start + span),
        "defpoint5": centre + polar(dimension.radius, start + span / 2),
    }
