"""A sheet as DXF. The part is at its true size, so the frame and lettering are scaled round it."""

import io

from ezdxf import zoom

from ..dimensions import Dimension
from ..sheets import Sheet
from .dimension_entities import add_dimension
from .entities import add_shape, xy
from .styles import new_document


def render_dxf(sheet: Sheet) -> bytes:
    unit = 1 / sheet.scale  # a millimetre of paper, in the model
    document = new_document(unit)
    model = document.modelspace()
    for item in sheet.items:
        if isinstance(item, Dimension):
            add_dimension(document, item, unit)
        else:
            add_shape(model, item, unit)
    corner = xy(complex(sheet.paper.width, sheet.paper.height), unit)
    model.reset_limits((0, 0), corner)
    model.reset_extents((0, 0, 0), (*corner, 0))
    zoom.window(model, (0, 0), corner)
    output = io.StringIO()
    document.write(output)
    return document.encode(output.getvalue())
