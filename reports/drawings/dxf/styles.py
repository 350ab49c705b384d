"""An empty DXF with our layers, lettering and dimension style."""

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from calculations.formula.numbers import decimal_mark

from ..dimensions import LIFT, OVERSHOOT, PLACES
from ..font import SLANT
from ..shapes import CHAIN, SIZE, Arrow, Layer

DIMENSION_STYLE = "ESKD"
# LibreCAD takes a style's name for the font's, and comes with this one; AutoCAD comes with the file.
STYLE, FONT = "lc_opengost-br", "isocpeur.ttf"
COLOURS = {Layer.CENTRE: 1, Layer.HATCH: 8, Layer.DIMENSIONS: 5}  # the rest are black on white


def new_document(unit: float) -> Drawing:
    document = new("R2010", units=units.MM)
    document.styles.add(STYLE, font=FONT).dxf.oblique = SLANT
    dash, gap, dot, _gap = CHAIN
    document.linetypes.add("CENTER", [sum(CHAIN), dash, -gap, dot, -gap], description="____ . ____")
    for layer in Layer:
        linetype = "CENTER" if layer is Layer.CENTRE else "Continuous"
        weight = round(100 * layer.weight)
        document.layers.add(layer.name, color=COLOURS.get(layer, 7), linetype=linetype, lineweight=weight)
    # With this style, a dimension that the student adds or moves looks like ours.
    settings = {
        "dimscale": unit,
        "dimlfac": 1,
        "dimtxsty": STYLE,
        "dimtxt": SIZE,
        "dimasz": Arrow.LENGTH,
        "dimexo": 0,
        "dimexe": OVERSHOOT,
        "dimgap": LIFT,
        "dimtad": 1,  # the figure stands over its line,
        "dimtih": 0,  # and along it
        "dimtoh": 0,
        "dimtofl": 1,
        "dimdec": PLACES,
        "dimadec": 1,
        "dimzin": 8,  # no trailing zeros
        "dimazin": 2,
        "dimdsep": ord(decimal_mark()),
    }
    document.dimstyles.new(DIMENSION_STYLE, dxfattribs=settings).copy_to_header(document)
    for name, value in {
        "$LTSCALE": unit,
        "$LWDISPLAY": 1,
        "$TEXTSTYLE": STYLE,
        "$DIMSTYLE": DIMENSION_STYLE,
    }.items():
        document.header[name] = value
    return document
