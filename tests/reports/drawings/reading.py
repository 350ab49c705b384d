"""Reads finished sheets back with other programs' code."""

import io
from functools import cache

import ezdxf
import numpy as np
import pdfplumber
from django.utils import translation

from calculations.method_files import method_named
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from reports.document.model import TitlePage
from reports.drawings.dxf import render_dxf
from reports.drawings.sheets import make_drawings

MM = 25.4 / 72
PAGE = TitlePage(
    institution="Зразковий технічний університет",
    student="Шевчук Андрій Миколайович",
    teacher="Ґудзь Євгенія Їллівна",
    group="АТ-31",
    variant="7",
)


@cache
def solved(number, method="", sections=("diaphragm", "hub"), **settings):
    return solve(shipped_rows("a1")[number], settings, sections, method_named(method))


def drawn(solution, page=PAGE, language="uk"):
    with translation.override(language):
        return make_drawings(solution, page)


def dxf_of(sheet, language="uk"):
    with translation.override(language):
        return ezdxf.read(io.StringIO(render_dxf(sheet).decode()))


def dxf_files(solution):
    return {sheet.key: dxf_of(sheet) for sheet in drawn(solution).sheets}


def measured(document):
    """What each DIMENSION measures between its own points, and the figure that its picture shows."""
    found = []
    for dimension in document.modelspace().query("DIMENSION"):
        (label,) = dimension.get_geometry_block().query("TEXT")
        value = dimension.get_measurement()
        if dimension.dimtype != ezdxf.const.DIM_ANGULAR:
            value *= dimension.override().get("dimlfac")
        found.append((value, label.dxf.text))
    return found


def texts_of(document):
    return [text.dxf.text for text in document.modelspace().query("TEXT")]


def pages_of(content):
    return pdfplumber.open(io.BytesIO(content)).pages


def overlap(one, other):
    """Of two convex outlines, given as complex points: true if no side of either separates them."""
    one, other = np.array(one), np.array(other)
    for outline in (one, other):
        for side in outline - np.roll(outline, 1):
            a, b = (one / side).imag * abs(side), (other / side).imag * abs(side)
            if a.max() <= b.min() + 1e-6 or b.max() <= a.min() + 1e-6:
                return False
    return True
