"""The pages of a run of blocks, as they are foreseen."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from reports.document import model as m

from .page import LEADING, Layout
from .planner import SMALLEST, UNNOTICED, Placed, Planner

__all__ = ["Placed", "lay_pages", "paginate"]

_BARE, _SHORT_CHAPTER = 0.25, 10  # a last page this empty is worth smaller figures, in so few pages


def paginate(blocks: Sequence[m.Block], leading: float = LEADING) -> list[Placed]:
    """The blocks in the order to print them in."""
    return lay_pages(blocks, Layout(leading=leading))[0]


def lay_pages(blocks: Sequence[m.Block], layout: Layout, loss: float = 0) -> tuple[list[Placed], int]:
    """The blocks in their order, and how many pages they take. The first page is shorter by `loss`."""
    opens = (
        i for i, b in enumerate(blocks) if i and layout.strict and isinstance(b, m.Heading) and b.new_page
    )
    plan: list[Placed] = []
    pages = 0
    for start, end in pairwise((0, *opens, len(blocks))):
        planner = _well_ended(blocks[start:end], layout, 0 if start else loss)
        plan += [replace(placed, page=pages + placed.page) for placed in planner.placed]
        pages += planner.cursor.page + 1
    return plan, pages if plan else 0


def _well_ended(blocks: Sequence[m.Block], layout: Layout, loss: float) -> Planner:
    """Plans blocks that a page break follows, avoiding a last page with next to nothing on it."""
    planner = Planner(blocks, layout, loss)
    end = planner.cursor
    if layout.strict:
        is_bare = end.y < _BARE * layout.height or planner.ends_with_lone_figure()
        if is_bare and 0 < end.page <= _SHORT_CHAPTER:
            smaller = (Planner(blocks, layout, loss, scale) for scale in (UNNOTICED, 0.8, SMALLEST))
            planner = next((other for other in smaller if other.cursor.page < end.page), planner)
        planner.lead_last_figure()
        return planner
    chapters = [block for block in blocks if isinstance(block, m.Heading) and block.level == 1]
    if end.page and end.y < 4 * layout.leading and chapters and not chapters[-1].new_page:
        # Rather than a last page of two lines, the last chapter asks for a page of its own.
        turned = [replace(chapters[-1], new_page=True) if b is chapters[-1] else b for b in blocks]
        return Planner(turned, layout, loss)
    return planner
