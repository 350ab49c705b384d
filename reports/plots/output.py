"""Prints a sheet with matplotlib."""

import io
import re
from collections.abc import Iterator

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


def as_pdf_operators(sheet: Sheet) -> bytes:
    from matplotlib.backends.backend_pdf import PdfFile, pdfRepr

    written = [b"q 0 J 1 j"]
    for path, pen, fill in _paths(sheet):
        if pen:
            dashes = " ".join(f"{dash:.2f}" for dash in pen.dashes)
            written.append(f"{pen.grey:g} G {pen.width:.2f} w [{dashes}] 0 d".encode())
        if fill is not None:
            written.append(f"{fill:g} g".encode())
        written += map(pdfRepr, PdfFile.pathOperations(path, Affine2D(), simplify=False))
        written.append(b"S" if fill is None else b"B" if pen else b"f")
    return b"\n".join([*written, b"Q"])


def _paths(sheet: Sheet) -> Iterator[tuple[Path, Pen | None, float | None]]:
    """All that is on the sheet, from the bottom up, in points from the page's lower left corner."""
    page, zoom = sheet.page, sheet.zoom
    under = [Mark(sheet.grid, GRID), Mark([box.corners for box in sheet.clearings], None, WHITE, True)]
    paths = [(_path(mark), mark.pen, mark.fill) for mark in under + sheet.marks if mark.lines]
    paths += [(_letters(label), None, BLACK) for label in sheet.labels]
    for path, pen, fill in paths:
        # A hundredth of a point can't be seen, and the file is half the size without the other digits.
        points = np.round((np.asarray(path.vertices) * zoom - page[:2]) / PT, 2)
        if len(points):
            yield Path(points, path.codes), pen and _scaled(pen, zoom / PT), fill


def _scaled(pen: Pen, by: float) -> Pen:
    return Pen(max(round(pen.width * by, 2), 0.01), tuple(dash * by for dash in pen.dashes), pen.grey)


def _figure(sheet: Sheet, dpi: int) -> Figure:
    page = sheet.page
    size = round(page.width / PT, 2) / 72, round(page.height / PT, 2) / 72
    figure = Figure(size, dpi, facecolor="white", edgecolor="white", linewidth=0, frameon=True)
    figure.set_layout_engine("none")
    to_dots = Affine2D().scale(dpi / 72)
    for path, pen, fill in _paths(sheet):
        patch = _patch(path, pen, fill)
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


def _patch(path: Path, pen: Pen | None, fill: float | None) -> PathPatch:
    return PathPatch(
        path,
        facecolor="none" if fill is None else (fill, fill, fill),
        edgecolor=(pen.grey, pen.grey, pen.grey) if pen else "none",
        linewidth=pen.width if pen else 0,
        # Matplotlib measures dashes in line widths.
        linestyle=(0, tuple(dash / pen.width for dash in pen.dashes)) if pen and pen.dashes else "solid",
        joinstyle="round" if pen else "miter",
        snap=False,
    )
