"""A report as HTML: blocks for the app's pages, a preview, and a file that stands alone."""

from base64 import b64encode
from functools import cache

from django.utils import translation
from django.utils.safestring import SafeString

from calculations.formula.text import as_string
from clutchlab.paths import STATIC_DIR
from reports import plots
from reports.document import model as m

from . import front, markup
from .equations.boxes import lay_out
from .equations.breaking import formula_lines
from .fonts import FALLBACK, FONTS_DIR
from .labels import caption_of, heading_text
from .markup import rich, text
from .mathml import mathml
from .page import SIZE, layout_of
from .plan import counted, plan_of

__all__ = ["block_html", "document_body", "render_html", "rich"]

_ALWAYS_FITS = 9 * SIZE  # on the narrowest phone; a wider formula may scroll, so it can take the focus
_PIXELS_PER_MM = 96 / 25.4


def render_html(document: m.Document) -> str:
    """One file, with its styles, figures and mathematical font inside."""
    with translation.override(document.language):
        return markup.whole_page(document, _body(document, top=1), _styles())


def document_body(document: m.Document) -> SafeString:
    """For a page that has an h1 of its own, and links render/math.css and render/paper.css."""
    with translation.override(document.language):
        return SafeString(_body(document, top=2))


def block_html(block: m.Block, top: int = 2) -> SafeString:
    """`top` is the rank of the element for a heading of level 1."""
    return SafeString(_block(block, top))


def _body(document: m.Document, top: int) -> str:
    return (
        f'<article class="paper" lang="{text(document.language)}">{markup.cover(document, for_print=False)}'
        + _opening(document, top)
        + _contents(document, top)
        + "\n".join(_block(block, top) for block in document.blocks)
        + "</article>"
    )


def _contents(document: m.Document, top: int) -> str:
    if document.brief:
        return ""
    entries = "".join(
        f'<li class="level-{entry.level}">'
        f'<a href="#{text(entry.anchor)}">{text(heading_text(entry))}</a></li>'
        for entry in front.contents_of(document)
    )
    title = text(front.contents_title())
    heading = f'<h{top} class="level-1 unnumbered">{title}</h{top}>'
    return f'<nav class="contents" aria-label="{title}">{heading}<ul>{entries}</ul></nav>'


def _opening(document: m.Document, top: int) -> str:
    """A project's first sheets. The abstract gives the number of pages that the PDF has."""
    pages = plan_of(document, layout_of(document.form)).pages if document.abstract else 0
    sheets = (sheet for sheet in (document.assignment, document.abstract) if sheet)
    parts = ("\n".join(_block(counted(block, pages), top) for block in sheet) for sheet in sheets)
    return "".join(f'<div class="opening">{part}</div>' for part in parts)


def _block(block: m.Block, top: int) -> str:
    match block:
        case m.Heading(_, anchor, level, number):
            tag, kind = f"h{min(level + top - 1, 6)}", f"level-{level}{'' if number else ' unnumbered'}"
            return f'<{tag} id="{text(anchor)}" class="{kind}">{markup.heading(block)}</{tag}>'
        case m.Paragraph(words, leads, status):
            kind = f' class="verdict verdict-{status}"' if status else ' class="leads"' if leads else ""
            return f"<p{kind}>{rich(words)}</p>"
        case m.Formula():
            return _formula(block)
        case m.Legend(lines):
            kind = "legend" if block.hanging else "symbols"
            return f'<div class="{kind}">{"".join(f"<p>{rich(line)}</p>" for line in lines)}</div>'
        case m.Listing(entries, numbered):
            tag, items = "ol" if numbered else "ul", "".join(f"<li>{rich(entry)}</li>" for entry in entries)
            return f'<{tag} class="report-list">{items}</{tag}>'
        case m.TableBlock():
            return _table(block)
        case m.FigureBlock():
            return _figure(block)


def _formula(formula: m.Formula) -> str:
    lines = formula_lines(formula.row, formula.ending)
    focus = ' tabindex="0"' if max(lay_out(line).width for line in lines) > _ALWAYS_FITS else ""
    number = f'<span class="formula-number">({text(formula.number)})</span>' if formula.number else ""
    body = "".join(map(mathml, lines))
    content = f'<div class="formula-lines"{focus}>{body}</div>{number}'
    return f'<div class="formula" data-key="{text(formula.key)}">{content}</div>'


def _table(table: m.TableBlock) -> str:
    caption = caption_of(table)
    rows = "".join(f"<tr>{markup.body_cells(table, row)}</tr>" for row in table.grid.rows)
    # The caption stays outside the part that scrolls.
    return (
        f'<div class="report-table"><p class="report-table-caption">{rich(caption)}</p>'
        f'<div class="report-table-grid" tabindex="0"><table aria-label="{text(as_string(caption))}">'
        f"<thead>{markup.head_row(table)}</thead><tbody>{rows}</tbody></table></div></div>"
    )


def _figure(figure: m.FigureBlock) -> str:
    data = b64encode(plots.picture_svg(figure.picture).encode()).decode()
    width, height = (round(side * _PIXELS_PER_MM) for side in plots.picture_size(figure.picture))
    return (
        f'<figure class="report-figure"><img src="data:image/svg+xml;base64,{data}" width="{width}" '
        f'height="{height}" alt="{text(as_string(figure.caption))}">'
        f"<figcaption>{rich(caption_of(figure))}</figcaption></figure>"
    )


@cache
def _styles() -> str:
    sheets = (STATIC_DIR / "render" / name for name in ("math.css", "paper.css"))
    font = b64encode((FONTS_DIR / f"{FALLBACK}.woff2").read_bytes()).decode()
    styles = "\n".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    return styles.replace(f"../fonts/{FALLBACK}.woff2", f"data:font/woff2;base64,{font}")
