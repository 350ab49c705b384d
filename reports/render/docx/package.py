"""Puts the parts of a .docx together."""

import io
from copy import deepcopy
from datetime import UTC, datetime
from typing import Any

import docx
from django.template.loader import render_to_string
from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.section import Section
from docx.shared import Pt

from reports.document.model import Document
from reports.frames.forms import FORM_2, FORM_2A

from .. import front, page
from ..fonts import cleaned
from ..page import Layout, layout_for
from ..plan import Plan, plan_of
from . import frames, opening
from .body import Body
from .elements import field, paragraph, run, twips

_UNWANTED = ("thumbnail", "stylesWithEffects", "customXml", "extended-properties")  # the library's blank's


def write_package(document: Document) -> bytes:
    layout = layout_for(document, word=True)
    word = _blank(document, layout)
    # Word shows a word joiner as a box.
    body, plan = Body(word.part, layout), plan_of(document, layout, joiner="")
    # Where they aren't just the title page, the sheets with no number or frame are a section of their own.
    divided = layout.framed or bool(plan.assignment)
    unnumbered = _parsed(opening.cover(document, body) + opening.sheet(plan.assignment, body, True))
    xml = opening.sheet(plan.abstract, body, new_page=not divided)
    first_page = plan.first_of_body if document.form else 0
    if not document.brief:
        xml += opening.contents(plan.body, first_page, new_page=bool(plan.abstract) or not divided)
    xml += body.write_all(plan.body)
    if xml.endswith("</w:tbl>"):
        xml += paragraph("")
    word.element.body[:0] = unnumbered + _parsed(xml)
    _set_page(word.sections[0], layout)
    if divided:
        unnumbered[-1].get_or_add_pPr().append(deepcopy(word.element.body.sectPr))
    _set_margins(word, document, layout, plan)
    _describe(word, document)
    written = io.BytesIO()
    word.save(written)
    return written.getvalue()


def _parsed(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"))


def _blank(document: Document, layout: Layout) -> WordFile:
    word = docx.Document()
    for relations in (word.part.rels, word.part.package.rels):
        for key in [key for key, relation in relations.items() if relation.reltype.endswith(_UNWANTED)]:
            del relations[key]
    parts = {
        "styles": word.styles.element,
        "settings": word.settings.element,
        "numbering": word.part.numbering_part.element,
    }
    context = {
        "language": "en-GB" if document.language.startswith("en") else "uk-UA",
        "framed": layout.framed,
        "half_points": round(2 * layout.size),
        "line": round(240 * layout.leading / (page.SINGLE * layout.size)),
        "width": twips(layout.width),
        "legend": twips(layout.legend_indent),
        "signatures": twips(front.signatures_left(layout)),
    }
    for name, element in parts.items():
        element[:] = list(parse_xml(render_to_string(f"render/word/{name}.xml", context)))
    return word


def _set_page(section: Section, layout: Layout) -> None:
    section.page_width, section.page_height = Pt(page.SHEET_WIDTH), Pt(page.SHEET_HEIGHT)
    section.left_margin, section.right_margin = Pt(layout.left), Pt(layout.right)
    section.top_margin, section.bottom_margin = Pt(layout.top), Pt(layout.bottom)
    section.header_distance = section.footer_distance = Pt(10 * page.MM)
    section.different_first_page_header_footer = True


def _set_margins(word: WordFile, document: Document, layout: Layout, plan: Plan) -> None:
    *unnumbered, section = word.sections
    note = paragraph(run(front.running_note(document)), "Footer")
    for opening_section in unnumbered:
        _fill(opening_section.footer, note)
    if not layout.framed:
        section.different_first_page_header_footer = not unnumbered
        _fill(section.header, paragraph(field("PAGE", "2"), "Header"))
        _fill(section.footer, note)
        return
    section.footer_distance = Pt(frames.FOOTER_DISTANCE)
    first = plan.first_of_text
    _fill(section.first_page_header, frames.frame(9001))
    _fill(section.first_page_footer, frames.title_block(FORM_2, document, layout, first, plan.pages))
    _fill(section.header, frames.frame(9002))
    _fill(section.footer, frames.title_block(FORM_2A, document, layout, first + 1, plan.pages))


def _fill(margin: Any, xml: str) -> None:
    margin.is_linked_to_previous = False
    margin.part.element[:] = _parsed(xml)


def _describe(word: WordFile, document: Document) -> None:
    about, cover = word.core_properties, document.title_page
    texts = front.title_of(document), cover.student, cover.subject
    about.title, about.author, about.subject = (cleaned(words)[:255] for words in texts)
    about.language, about.comments, about.last_modified_by = document.language, "", "clutchlab"
    about.created = about.modified = datetime.now(UTC)
