"""Dimensioned drawings, one module a kind."""

from importlib import import_module

from calculations.methods.pictures import Drawing

from ..sheet import Sheet


def draw_drawing(sheet: Sheet, drawing: Drawing) -> None:
    import_module(f"{__name__}.{drawing.kind}").draw(sheet, dict(drawing.sizes))
