"""Runs of blocks that stay together on a page."""

from collections.abc import Sequence

from reports.document import model as m

from .heights import slices_in
from .page import Layout


def bundles_of(blocks: Sequence[m.Block], layout: Layout) -> list[list[m.Block]]:
    """Runs of blocks that no figure may come between. A figure is a run of its own."""
    bundles: list[list[m.Block]] = []
    for block in blocks:
        last = bundles[-1][-1] if bundles else None
        opens = isinstance(block, m.Heading) and (block.new_page or not isinstance(last, m.Heading))
        if opens or isinstance(block, m.FigureBlock):
            bundles.append([block])
        elif last and (_leads(last) or _follows(block, last) or _is_bare(bundles[-1], layout)):
            bundles[-1].append(block)
        else:
            bundles.append([block])
    return bundles


def _leads(block: m.Block) -> bool:
    return isinstance(block, m.Heading) or (isinstance(block, m.Paragraph) and block.leads)


def _is_bare(bundle: list[m.Block], layout: Layout) -> bool:
    """A heading with one line under it would still look stranded."""
    match bundle:
        case [*_, m.Heading(), m.Paragraph() as paragraph]:
            return len(slices_in(paragraph, layout)) == 1
    return False


def _follows(block: m.Block, last: m.Block) -> bool:
    """A legend stays with its formula, and a verdict with its check."""
    is_verdict = isinstance(block, m.Paragraph) and block.status is not None
    return isinstance(block, m.Legend) or (is_verdict and isinstance(last, m.Formula | m.Legend))
