"""Places figures so that they leave no half-empty page.

Neither WeasyPrint nor Word lets text flow past a figure that doesn't fit. So the pages are foreseen
here, from the blocks' heights, and such a figure is made a little smaller or moved after the text
that follows it. No break is forced for it: if a forecast is wrong, only the look suffers.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reports.document import model as m

from .heights import SPACE, Slice, caption_height, figure_size, slices_of
from .page import HEIGHT, LEADING

_UNNOTICED, _SMALLEST = 0.9, 0.75  # scales of a figure
_GAP = 0.15 * HEIGHT  # left empty at the foot of a page, this much catches the eye


@dataclass(frozen=True)
class Placed:
    block: m.Block
    page: int  # where it starts, from 0
    leads: bool = False  # stays with the next block
    new_page: bool = False
    scale: float = 1


@dataclass(frozen=True)
class _Cursor:
    page: int = 0
    y: float = 0
    margin: float = 0

    def turned(self) -> "_Cursor":
        return _Cursor(self.page + 1) if self.y else self

    def after(self, slices: Sequence[Slice]) -> "_Cursor":
        y, margin = self.y, self.margin
        for piece in slices:
            y += (max(margin, piece.above) if y else piece.repeated) + piece.height
            margin = piece.below
        return _Cursor(self.page, y, margin)


def paginate(blocks: Sequence[m.Block], leading: float = LEADING) -> list[Placed]:
    """The blocks in the order to print them in."""
    planner = _Planner(leading)
    plan = planner.plan(_bundles(blocks))
    chapters = [block for block in blocks if isinstance(block, m.Heading) and block.level == 1]
    if planner.cursor.page and planner.cursor.y < 4 * leading and chapters and not chapters[-1].new_page:
        # Rather than a last page of two lines, the last chapter asks for a page of its own.
        turned = [replace(chapters[-1], new_page=True) if b is chapters[-1] else b for b in blocks]
        return _Planner(leading).plan(_bundles(turned))
    return plan


def _bundles(blocks: Sequence[m.Block]) -> list[list[m.Block]]:
    """Runs of blocks that no figure may come between. A figure is a run of its own."""
    bundles: list[list[m.Block]] = []
    for block in blocks:
        last = bundles[-1][-1] if bundles else None
        opens = isinstance(block, m.Heading) and (block.new_page or not isinstance(last, m.Heading))
        if opens or isinstance(block, m.FigureBlock):
            bundles.append([block])
        elif last and (_leads(last) or _follows(block, last) or _is_bare(bundles[-1])):
            bundles[-1].append(block)
        else:
            bundles.append([block])
    return bundles


def _leads(block: m.Block) -> bool:
    return isinstance(block, m.Heading) or (isinstance(block, m.Paragraph) and block.leads)


def _is_bare(bundle: list[m.Block]) -> bool:
    """A heading with one line under it would still look stranded."""
    match bundle:
        case [*_, m.Heading(), m.Paragraph() as paragraph]:
            return len(slices_of(paragraph)) == 1
    return False


def _follows(block: m.Block, last: m.Block) -> bool:
    """A legend stays with its formula, and a verdict with its check."""
    is_verdict = isinstance(block, m.Paragraph) and block.status is not None
    return isinstance(block, m.Legend) or (is_verdict and isinstance(last, m.Formula | m.Legend))


class _Planner:
    def __init__(self, leading: float) -> None:
        self.leading = leading
        self.cursor = _Cursor()
        self.placed: list[Placed] = []

    def plan(self, bundles: list[list[m.Block]]) -> list[Placed]:
        while bundles:
            bundle = bundles.pop(0)
            if isinstance(bundle[0], m.FigureBlock):
                self._place_figure(bundle[0], bundles)
            else:
                self._place(bundle)
        return self.placed

    def _place(self, bundle: list[m.Block]) -> None:
        self.cursor, placed = self._flow(self.cursor, bundle)
        self.placed += placed

    def _flow(self, cursor: _Cursor, bundle: list[m.Block]) -> tuple[_Cursor, list[Placed]]:
        # A heading gets the new page that it asks for, unless that would leave about half of this one empty.
        turn = isinstance(bundle[0], m.Heading) and bundle[0].new_page and cursor.y > 0.6 * HEIGHT
        if turn:
            cursor = cursor.turned()
        chunks: list[list[Slice]] = []
        starts = []
        for block in bundle:
            for index, piece in enumerate(slices_of(block, self.leading) or [Slice(0)]):
                if chunks and (piece.tied or index == 0):
                    chunks[-1].append(piece)
                else:
                    chunks.append([piece])
                if index == 0:
                    starts.append(len(chunks) - 1)
        pages = []
        for chunk in chunks:
            if cursor.after(chunk).y > HEIGHT:
                cursor = cursor.turned()
            pages.append(cursor.page)
            cursor = cursor.after(chunk)
        return cursor, [
            Placed(block, pages[start], leads=index < len(bundle) - 1, new_page=turn and index == 0)
            for index, (block, start) in enumerate(zip(bundle, starts, strict=True))
        ]

    def _place_figure(self, figure: m.FigureBlock, rest: list[list[m.Block]]) -> None:
        caption, height = caption_height(figure, self.leading), figure_size(figure)[1]
        scale = min((HEIGHT - self.cursor.y - 2 * SPACE - caption) / height, 1)
        if scale < _UNNOTICED:
            fillers, gap = self._fillers(rest)
            if gap <= _GAP or scale < _SMALLEST:
                page = self.cursor.page
                for index in fillers:
                    self._place(rest[index])
                rest[:] = [bundle for index, bundle in enumerate(rest) if index not in fillers]
                if self.cursor.page != page:  # a table or a paragraph ran on: try again after it
                    return self._place_figure(figure, rest)
                scale = 1
        piece = replace(slices_of(figure, self.leading)[0], height=scale * height + caption)
        if self.cursor.after([piece]).y > HEIGHT:
            self.cursor = self.cursor.turned()
        self.placed.append(Placed(figure, self.cursor.page, scale=scale))
        self.cursor = self.cursor.after([piece])

    def _fillers(self, rest: list[list[m.Block]]) -> tuple[list[int], float]:
        """Which of the bundles to come can finish this page, and the gap that they would leave."""
        cursor, fillers = self.cursor, list[int]()
        for index, bundle in enumerate(rest):
            if isinstance(bundle[0], m.FigureBlock):
                continue  # figures keep their order
            if isinstance(bundle[0], m.Heading) and bundle[0].level == 1:
                break  # a figure stays in its section
            end, placed = self._flow(cursor, bundle)
            if end.page != cursor.page:
                if placed[0].page == cursor.page and HEIGHT - cursor.y > _GAP:
                    return [*fillers, index], 0
                break
            cursor = end
            fillers.append(index)
        return fillers, HEIGHT - cursor.y
