"""The title page and the contents."""

import io
import math
from base64 import b64decode

from reports.document import model as m

from .. import front, logos
from ..labels import heading_text
from ..page import HEIGHT, MM, SIZE
from ..pagination import Placed
from .body import Body, bookmark_name
from .elements import TAB, cell, field, field_end, field_start, paragraph, run, table, table_row

LEADING = 1.5 * 1.15 * SIZE  # Word's "1.5 lines" of Times New Roman
_STYLES = {"logo": "Cover", "centred": "Cover", "signatures": "CoverSignatures", "stamp": "CoverStamp"}


def cover(document: m.Document, body: Body) -> str:
    page, xml = front.cover_of(document), ""
    for group in page.groups:
        lines = [run(line.text, bold=line.bold, size=page.size * line.scale) for line in group.lines]
        style = _STYLES[group.kind]
        if group.kind == "logo" and document.form:
            logo = document.form.logo
            picture = body.picture(b64decode(logo), logos.size_of(logo), logos.description())
            xml += paragraph(picture, style, before=group.gap)
        elif group.kind == "stamp" and document.stamp:
            words = "".join(paragraph(line, style) for line in lines)
            xml += paragraph("", style, before=max(group.gap - 20, 0)) + _stamp(document.stamp, words, body)
        else:
            xml += "".join(
                paragraph(line, style, before=0 if i else group.gap) for i, line in enumerate(lines)
            )
    return xml


def _stamp(stamp: m.Stamp, words: str, body: Body) -> str:
    png, widths = io.BytesIO(), [30 * MM, body.layout.width - 30 * MM]
    front.qr_code(stamp).save(png, kind="png", scale=10, border=0)
    code = body.picture(png.getvalue(), (front.QR_SIZE, front.QR_SIZE), front.qr_description())
    cells = [cell(paragraph(code, "CoverStamp"), widths[0]), cell(words, widths[1], align="top")]
    return table([table_row(cells)], widths, "LayoutTable")


def sheet(plan: list[Placed], body: Body, new_page: bool) -> str:
    """A project's assignment or abstract. Its heading is not for the contents, so has the style of theirs."""
    xml = ""
    for placed in plan:
        if isinstance(placed.block, m.Heading):
            xml += paragraph(run(placed.block.text), "TOCHeading", new_page=new_page)
        else:
            xml += body.write(placed, 0)
    return xml


def contents(plan: list[Placed], first_page: int = 0, new_page: bool = True) -> str:
    """Word's own field. It shows our forecast of the pages until Word updates it."""
    entries = [
        (index, placed.block, placed.page)
        for index, placed in enumerate(plan)
        if isinstance(placed.block, m.Heading) and placed.block.level <= 2
    ]
    first_page = first_page or 2 + math.ceil((len(entries) + 2) * LEADING / HEIGHT)
    xml = paragraph(run(front.contents_title()), "TOCHeading", new_page=new_page)
    for position, (index, heading, page) in enumerate(entries):
        name = bookmark_name(index)
        number = field(f"PAGEREF {name} \\h", str(first_page + page))
        link = f'<w:hyperlink w:anchor="{name}">{run(heading_text(heading))}{TAB}{number}</w:hyperlink>'
        start = field_start('TOC \\o "1-2" \\h \\z') if position == 0 else ""
        end = field_end() if position == len(entries) - 1 else ""
        xml += paragraph(start + link + end, f"TOC{heading.level}")
    return xml
