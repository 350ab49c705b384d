"""HTML that the screen and the printed page share."""

from html import escape

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from calculations.formula.text import Rich, Run
from reports.document import model as m

from . import front, logos
from .fonts import cleaned
from .typography import powers_apart


def text(words: str) -> str:
    return escape(cleaned(words))


def rich(words: Rich) -> SafeString:
    return SafeString("".join(map(_run, words)))


def _run(run: Run) -> str:
    pieces = powers_apart(text(run.text))
    html = "".join(f"<sup>{piece}</sup>" if raised else piece for piece, raised in pieces)
    for wanted, tag in ((run.subscript, "sub"), (run.italic, "i"), (run.bold, "b")):
        if wanted:
            html = f"<{tag}>{html}</{tag}>"
    return html.replace("\n", "<br>")


def heading(block: m.Heading) -> str:
    first = text(f"{block.number} {block.text}".strip())
    return f'{first}<br><span class="subtitle"> {text(block.subtitle)}</span>' if block.subtitle else first


def head_row(table: m.TableBlock) -> str:
    cells = (f'<th scope="col">{rich(cell)}</th>' if cell else "<td></td>" for cell in table.grid.head)
    return f"<tr>{''.join(cells)}</tr>"


def body_cells(table: m.TableBlock, row: tuple[Rich, ...]) -> str:
    if len(row) == 1 < len(table.grid.head):
        return f'<td class="subheading" colspan="{len(table.grid.head)}">{rich(row[0])}</td>'
    return "".join(
        f'<td class="words">{rich(cell)}</td>' if index in table.text_columns else f"<td>{rich(cell)}</td>"
        for index, cell in enumerate(row)
    )


def cover(document: m.Document, for_print: bool) -> str:
    stamp, logo = document.stamp, document.form.logo if document.form else ""
    context = {
        "cover": front.cover_of(document),
        "for_print": for_print,
        "qr": stamp and front.qr_code(stamp).svg_data_uri(border=0, omitsize=True),
        "qr_description": front.qr_description(),
        "logo": logo,
        "logo_size": logo and [round(side * 96 / 72) for side in logos.size_of(logo)],
        "logo_description": logos.description(),
    }
    return cleaned(render_to_string("render/cover.html", context))


def whole_page(document: m.Document, body: str, styles: str = "") -> str:
    context = {
        "language": document.language,
        "title": front.title_of(document),
        "page": document.title_page,
        "note": front.running_note(document),
        "styles": SafeString(styles),
        "body": SafeString(body),
    }
    return cleaned(render_to_string("render/report.html", context))
