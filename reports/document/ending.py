"""The end of a report in a department's form: the checks, the student's answers, and the conclusions."""

from dataclasses import replace

from django.utils.translation import gettext as _

from calculations.formula.text import Run
from calculations.methods.solution import Solution
from clutchlab.letters.coverage import cleaned

from . import closing
from .composer import Composer, typed_text
from .margins import checks_grid, checks_mention, governing
from .model import Block, Paragraph
from .particulars import Particulars
from .references import uncited_own, with_citations


def checks_table(solution: Solution, composer: Composer) -> list[Block]:
    grid = checks_grid(solution)
    if grid is None:
        return []
    return composer.table("checks", _("Checks and margins"), checks_mention(grid), grid)


def answers(particulars: Particulars, composer: Composer) -> list[Block]:
    replies = tuple(
        (question, _own(answer, particulars, composer)) for question, answer in particulars.replies
    )
    return closing.questions_chapter(replace(particulars, replies=replies), composer)


def conclusions(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    """What the calculation shows, and then, set apart, what the student makes of it."""
    *findings, verdict = closing.conclusions(solution, replace(particulars, conclusions=""), composer)
    margins = [] if composer.brief else governing(solution, composer)
    blocks = [*findings, *margins, verdict]
    if own := typed_text(_own(particulars.conclusions, particulars, composer)):
        blocks += [Paragraph((Run(_("The author's own conclusions"), bold=True),), leads=True), *own]
    return blocks + uncited_own(particulars, composer)


def _own(text: str, particulars: Particulars, composer: Composer) -> str:
    return with_citations(cleaned(text), particulars, composer)
