"""Puts the parts of a .docx together."""

import io
from datetime import UTC, datetime
from typing import Any

import docx
from django.template.loader import render_to_string
from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt

from reports.document.model import Document

from .. import front, page
from ..fonts import cleaned
from ..pagination import paginate
from ..typography import bound
from . import opening
from .body import Body
from .elements import field, paragraph, run

_UNWANTED = ("thumbnail", "stylesWithEffects", "customXml", "extended-properties")  # the library's blank's


def write_package(document: Document) -> bytes:
    word = _blank(document.language)
    # Word shows a word joiner as a box.
    body, plan = Body(word.part), paginate([bound(b, joiner="") for b in document.blocks], opening.LEADING)
    xml = opening.cover(document, body) + opening.contents(plan)
    xml += "".join(body.write(placed, index) for index, placed in enumerate(plan))
    if xml.endswith("</w:tbl>"):
        xml += paragraph("")
    word.element.body[:0] = _parsed(xml)
    _set_page(word, front.running_note(document))
    _describe(word, document)
    written = io.BytesIO()
    word.save(written)
    return written.getvalue()


def _parsed(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"))


def _blank(language: str) -> WordFile:
    word = docx.Document()
    for relations in (word.part.rels, word.part.package.rels):
        for key in [key for key, relation in relations.items() if relation.reltype.endswith(_UNWANTED)]:
            del relations[key]
    parts = {
        "styles": word.styles.element,
        "settings": word.settings.element,
        "numbering": word.part.numbering_part.element,
    }
    context = {"language": "en-GB" if language.startswith("en") else "uk-UA"}
    for name, element in parts.items():
        element[:] = list(parse_xml(render_to_string(f"render/word/{name}.xml", context)))
    return word


def _set_page(word: WordFile, note: str) -> None:
    section = word.sections[0]
    section.page_width, section.page_height = Pt(page.SHEET_WIDTH), Pt(page.SHEET_HEIGHT)
    section.left_margin, section.right_margin = Pt(page.LEFT), Pt(page.RIGHT)
    section.top_margin, section.bottom_margin = Pt(page.TOP), Pt(page.BOTTOM)
    section.header_distance = section.footer_distance = Pt(10 * page.MM)
    section.different_first_page_header_footer = True
    section.header.part.element[:] = _parsed(paragraph(field("PAGE", "2"), "Header"))
    section.footer.part.element[:] = _parsed(paragraph(run(note), "Footer"))


def _describe(word: WordFile, document: Document) -> None:
    about, cover = word.core_properties, document.title_page
    texts = front.title_of(document), cover.student, cover.subject
    about.title, about.author, about.subject = (cleaned(words)[:255] for words in texts)
    about.language, about.comments, about.last_modified_by = document.language, "", "clutchlab"
    about.created = about.modified = datetime.now(UTC)
