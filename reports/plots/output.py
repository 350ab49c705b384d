"""Prints a sheet with matplotlib."""

import io
import re

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from .geometry import turned
from .lettering import PT, typeset
from .sheet import BLACK, GRID, WHITE, Label, Mark, Pen, Sheet

DPI = 300


def as_svg(sheet: Sheet) -> str:
    written = io.StringIO()
    FigureCanvasSVG(_figure(sheet, 72)).print_svg(
        written, metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"])
    )
    svg = written.getvalue()
    svg = re.sub(r"<defs>.*?</defs>|</?g\b[^>]*>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    # Firefox holds even an image's style="" to the content security policy that it is served with.
    svg = re.sub(r'style="([^"]*)"', lambda style: re.sub(r"([\w-]+): ([^;]+);?", r'\1="\2"', style[1]), svg)
    return " ".join(svg.split())


def as_png(sheet: Sheet) -> bytes:
    canvas = FigureCanvasAgg(_figure(sheet, DPI))
    canvas.draw()
    written = io.BytesIO()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())[..., 0])
    image.save(written, "PNG", dpi=(DPI, DPI), compress_level=3)
    return written.getvalue()


def _figure(sheet: Sheet, dpi: int) -> Figure:
    page, zoom = sheet.page, sheet.zoom
    size = round(page.width / PT, 2) / 72, round(page.height / PT, 2) / 72
    figure = Figure(size, dpi, facecolor="white", edgecolor="white", linewidth=0, frameon=True, layout="none")
    to_dots = Affine2D().scale(dpi / 72)
    under = [Mark(sheet.grid, GRID), Mark([box.corners for box in sheet.clearings], None, WHITE, True)]
    paths = [(_path(mark), mark.pen, mark.fill) for mark in under + sheet.marks if mark.lines]
    paths += [(_letters(label), None, BLACK) for label in sheet.labels]
    for path, pen, fill in paths:
        # A hundredth of a point can't be seen, and the file is half the size without the other digits.
        points = np.round((np.asarray(path.vertices) * zoom - page[:2]) / PT, 2)
        patch = _patch(Path(points, path.codes), pen, fill, zoom / PT)
        patch.set_transform(to_dots)
        figure.add_artist(patch)
    return figure


def _path(mark: Mark) -> Path:
    lines = [np.vstack([line, line[:1]]) for line in mark.lines] if mark.closed else mark.lines
    ends = np.cumsum([len(line) for line in lines])
    codes = np.full(ends[-1], Path.LINETO)
    codes[[0, *ends[:-1]]] = Path.MOVETO
    if mark.closed:
        codes[ends - 1] = Path.CLOSEPOLY
    return Path(np.concatenate(lines), codes)


def _letters(label: Label) -> Path:
    outline = typeset(label.text, label.size).outline
    return Path(turned(np.asarray(outline.vertices), label.angle) + label.origin, outline.codes)


def _patch(path: Path, pen: Pen | None, fill: float | None, points_per_mm: float) -> PathPatch:
    return PathPatch(
        path,
        facecolor="none" if fill is None else (fill, fill, fill),
        edgecolor=(pen.grey, pen.grey, pen.grey) if pen else "none",
        linewidth=round(pen.width * points_per_mm, 2) if pen else 0,
        # Matplotlib measures dashes in line widths.
        linestyle=(0, tuple(dash / pen.width for dash in pen.dashes)) if pen and pen.dashes else "solid",
        joinstyle="round" if pen else "miter",
        snap=False,
    )
