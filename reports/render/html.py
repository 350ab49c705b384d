"""Blocks as HTML, for the app's pages and for the downloadable report."""

from base64 import b64encode
from html import escape

from django.utils.safestring import SafeString

from calculations.formula import notation as n
from calculations.formula.text import Rich, Run, as_string
from reports.document import model as m

from .mathml import mathml


def rich(text: Rich) -> SafeString:
    return SafeString("".join(map(_run, text)))


def _run(run: Run) -> str:
    html = escape(run.text).replace("\n", "<br>")
    for wanted, tag in ((run.subscript, "sub"), (run.italic, "i"), (run.bold, "b")):
        if wanted:
            html = f"<{tag}>{html}</{tag}>"
    return html


def block_html(block: m.Block) -> SafeString:
    return SafeString(_block(block))


def _block(block: m.Block) -> str:
    match block:
        case m.Heading(text, anchor, level, number):
            return f'<h{level + 1} id="{escape(anchor)}">{escape(f"{number} {text}".strip())}</h{level + 1}>'
        case m.Paragraph(text, _, status):
            return (
                f'<p class="verdict verdict-{status}">{rich(text)}</p>' if status else f"<p>{rich(text)}</p>"
            )
        case m.Formula(row, number, _, ending):
            label = f'<span class="formula-number">({escape(number)})</span>' if number else ""
            math = mathml(n.row(row, n.Number(ending)))
            return f'<div class="formula"><div class="formula-lines" tabindex="0">{math}</div>{label}</div>'
        case m.Legend(lines):
            return f'<p class="legend">{"<br>".join(map(rich, lines))}</p>'
        case m.Listing(entries, numbered):
            tag = "ol" if numbered else "ul"
            return f"<{tag}>{''.join(f'<li>{rich(entry)}</li>' for entry in entries)}</{tag}>"
        case m.TableBlock():
            head = "".join(f'<th scope="col">{rich(cell)}</th>' for cell in block.grid.head)
            rows = "".join(
                f"<tr>{''.join(f'<td>{rich(c)}</td>' for c in row)}</tr>" for row in block.grid.rows
            )
            return f'<div class="report-table" tabindex="0"><table><caption>{rich(block.caption)}</caption><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>'
        case m.FigureBlock():
            from reports import plots

            data = b64encode(plots.picture_svg(block.picture).encode()).decode()
            return f'<figure class="report-figure"><img src="data:image/svg+xml;base64,{data}" alt="{escape(as_string(block.caption))}"><figcaption>{rich(block.caption)}</figcaption></figure>'


def document_body(document: m.Document) -> SafeString:
    return SafeString(f'<article class="paper">{"".join(map(_block, document.blocks))}</article>')
