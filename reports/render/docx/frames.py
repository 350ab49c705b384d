"""The frame as a shape in the header, and its title block as a table in the footer, which can be edited."""

from itertools import pairwise

from calculations.formula.text import as_string
from reports.document.model import Document
from reports.frames import forms

from .. import front
from ..page import MM, OVER_BLOCK, Layout
from ..title_block import LINE, PADDING, Entry, entries_of
from .elements import field, run, twips

_EMU = 36000  # in a millimetre
_FIELDS = {"sheet": "PAGE", "sheets": "NUMPAGES"}
_LAST_LINE = 1.0  # Word wants a paragraph after a table; in points
FOOTER_DISTANCE = forms.MARGIN * MM - _LAST_LINE
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_SHAPE = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"


def frame(number: int) -> str:
    """`number` must be unique among the file's pictures."""
    width, height = 210 - forms.LEFT_MARGIN - forms.MARGIN, 297 - 2 * forms.MARGIN
    size = f'cx="{width * _EMU}" cy="{height * _EMU}"'
    shape = (
        f'<wps:wsp xmlns:wps="{_SHAPE}"><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/>'
        '</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/>'
        f'<a:ln w="{round(forms.THICK * _EMU)}"><a:solidFill><a:srgbClr val="000000"/></a:solidFill>'
        '<a:miter lim="800000"/></a:ln></wps:spPr><wps:bodyPr/></wps:wsp>'
    )
    anchor = (
        f'<wp:anchor xmlns:wp="{_DRAWING}/wordprocessingDrawing" distT="0" distB="0" distL="0" distR="0" '
        'simplePos="0" relativeHeight="1" behindDoc="1" locked="1" layoutInCell="0" allowOverlap="1">'
        '<wp:simplePos x="0" y="0"/><wp:positionH relativeFrom="page">'
        f"<wp:posOffset>{forms.LEFT_MARGIN * _EMU}</wp:posOffset></wp:positionH>"
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{forms.MARGIN * _EMU}</wp:posOffset></wp:positionV>'
        f'<wp:extent {size}/><wp:wrapNone/><wp:docPr id="{number}" name="Frame {number}"/>'
        f'<a:graphic xmlns:a="{_DRAWING}/main"><a:graphicData uri="{_SHAPE}">{shape}</a:graphicData>'
        "</a:graphic></wp:anchor>"
    )
    return _line(f"<w:r><w:drawing>{anchor}</w:drawing></w:r>", _LAST_LINE)


def title_block(form: forms.Form, document: Document, layout: Layout, sheet: int, sheets: int) -> str:
    """Under a line that holds the running note, and keeps the text away."""
    xs = sorted({x for rule in form.rules for x in (rule.x1, rule.x2)})
    ys = sorted({y for rule in form.rules for y in (rule.y1, rule.y2)}, reverse=True)
    entries = entries_of(form, document, sheet, sheets)
    rows = "".join(_row(form, xs, top, bottom, entries) for top, bottom in pairwise(ys))
    grid = "".join(f'<w:gridCol w:w="{_twips(right) - _twips(left)}"/>' for left, right in pairwise(xs))
    margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in ("left", "right"))
    look = (
        f'<w:tblW w:w="{_twips(forms.WIDTH)}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(forms.LEFT_MARGIN * MM - layout.left - forms.THICK * MM / 2)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
    )
    table = f"<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>"
    note = _line(run(front.running_note(document)), OVER_BLOCK * MM - 2, "right", "Footer")
    return note + table + _line("", _LAST_LINE)


def _twips(millimetres: float) -> int:
    return twips(millimetres * MM)


def _row(form: forms.Form, xs: list[float], top: float, bottom: float, entries: list[Entry]) -> str:
    """A cell runs from one upright rule to the next, and joins the one above unless a rule parts them."""
    middle = (top + bottom) / 2
    edges = [x for x in xs if _weight(form, x, middle)]
    cells = ""
    for left, right in pairwise(edges):
        centre = left + 1  # off the ends of the rules that meet this cell
        sides = {
            "top": (centre, top),
            "left": (left, middle),
            "bottom": (centre, bottom),
            "right": (right, middle),
        }
        weights = {side: _weight(form, *point) for side, point in sides.items()}
        merge = "" if weights["top"] and weights["bottom"] else "<w:vMerge/>"
        if weights["top"] and merge:
            merge = '<w:vMerge w:val="restart"/>'
        borders = "".join(
            f'<w:{side} w:val="single" w:sz="{round(8 * weight * MM)}" w:space="0" w:color="000000"/>'
            for side, weight in weights.items()
            if weight
        )
        own = [e for e in entries if e.cell.x == left and e.cell.y + e.cell.height == top]
        cells += (
            f'<w:tc><w:tcPr><w:tcW w:w="{_twips(right) - _twips(left)}" w:type="dxa"/>'
            f'<w:gridSpan w:val="{xs.index(right) - xs.index(left)}"/>{merge}'
            f"<w:tcBorders>{borders}</w:tcBorders>"
            f'<w:vAlign w:val="center"/></w:tcPr>{_content(own[0]) if own else _line("", _LAST_LINE)}</w:tc>'
        )
    height = f'<w:trHeight w:val="{_twips(top) - _twips(bottom)}" w:hRule="exact"/>'
    return f"<w:tr><w:trPr>{height}</w:trPr>{cells}</w:tr>"


def _weight(form: forms.Form, x: float, y: float) -> float:
    """Of the rule through the point, or zero."""
    through = (
        rule.weight
        for rule in form.rules
        if min(rule.x1, rule.x2) <= x <= max(rule.x1, rule.x2)
        and min(rule.y1, rule.y2) <= y <= max(rule.y1, rule.y2)
    )
    return max(through, default=0)


def _content(entry: Entry) -> str:
    words = "\n".join(map(as_string, entry.lines))
    # A field has the style's type, whatever its run asks for.
    content = field(_FIELDS[entry.name], words) if entry.name in _FIELDS else run(words, size=entry.size)
    indent = PADDING if entry.cell.align == "left" else 0
    return _line(content, LINE * entry.size, entry.cell.align, "TitleBlock", indent)


def _line(content: str, height: float, align: str = "left", style: str = "Header", indent: float = 0) -> str:
    look = (
        f'<w:pStyle w:val="{style}"/><w:spacing w:line="{twips(height)}" w:lineRule="exact"/>'
        f'<w:ind w:left="{twips(indent)}"/><w:jc w:val="{align}"/>'
    )
    return f"<w:p><w:pPr>{look}</w:pPr>{content}</w:p>"
