"""Alternative text, for a reader who can't see a figure."""

from django.utils.translation import gettext as _

from calculations.formula.text import as_string
from calculations.methods.pictures import Chart, Panel
from reports.document.model import FigureBlock


def figure_description(figure: FigureBlock) -> str:
    """The caption, and for a plot its axes and curves."""
    panels = figure.picture.panels if isinstance(figure.picture, Chart) else ()
    return ". ".join([as_string(figure.caption), *map(_panel, panels)])


def _panel(panel: Panel) -> str:
    axes = _("A plot of %(y)s against %(x)s") % {"y": as_string(panel.y_label), "x": as_string(panel.x_label)}
    curves = "; ".join(as_string(curve.label) for curve in panel.curves if curve.label)
    return f"{axes}: {curves}" if curves else axes
