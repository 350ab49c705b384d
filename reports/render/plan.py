"""The pages of a whole report, from the title page to the last."""

from dataclasses import dataclass, replace

from calculations.formula.text import plain
from reports.document import model as m

from . import front
from .labels import heading_text
from .page import Layout
from .pagination import Placed, lay_pages
from .typography import WORD_JOINER, bound


@dataclass(frozen=True)
class Plan:
    assignment: list[Placed]
    abstract: list[Placed]
    body: list[Placed]
    first_of_text: int  # the number of the first page after the title page and the assignment
    first_of_body: int
    pages: int


def plan_of(document: m.Document, layout: Layout, joiner: str = WORD_JOINER) -> Plan:
    def pages(blocks: tuple[m.Block, ...], loss: float = 0) -> tuple[list[Placed], int]:
        return lay_pages([bound(block, joiner, layout.strict) for block in blocks], layout, loss)

    assignment, sheets = pages(document.assignment)
    abstract, abstract_pages = pages(document.abstract, layout.first_sheet_loss)
    _entries, contents_pages = pages(_contents(document), 0 if abstract else layout.first_sheet_loss)
    body, body_pages = pages(document.blocks, 0 if contents_pages else layout.first_sheet_loss)
    first_of_body = 2 + sheets + abstract_pages + contents_pages
    total = first_of_body + body_pages - 1
    abstract = [replace(placed, block=counted(placed.block, total)) for placed in abstract]
    return Plan(assignment, abstract, body, 2 + sheets, first_of_body, total)


def _contents(document: m.Document) -> tuple[m.Block, ...]:
    """As tall as the contents: a paragraph's indent stands for the room of the page's number."""
    if document.brief:
        return ()
    entries = (m.Paragraph(plain(heading_text(heading))) for heading in front.contents_of(document))
    return m.Heading(front.contents_title(), "contents"), *entries


def counted(block: m.Block, pages: int) -> m.Block:
    if not isinstance(block, m.Paragraph):
        return block
    runs = (replace(run, text=str(pages)) if isinstance(run, m.PageCount) else run for run in block.text)
    return replace(block, text=tuple(runs))
