"""A solution and its particulars, as one Document in the active language."""

from dataclasses import replace

from django.utils.translation import get_language

from calculations.methods.solution import Solution
from calculations.methods.wording import default_topic

from . import closing
from .composer import Composer
from .model import Document, Stamp
from .particulars import Particulars
from .statement import task_chapter
from .steps import chapter


def build_document(
    solution: Solution,
    particulars: Particulars,
    draft: bool = False,
    stamp: Stamp | None = None,
    own_numbers: bool = False,
) -> Document:
    """With `own_numbers`, the solution replays a student's answers, and nothing is computed for them."""
    composer = Composer(solution.values, particulars.references, method=solution.method)
    blocks = task_chapter(solution, particulars, composer)
    for section in solution.sections:
        blocks += chapter(solution, section, composer, own_numbers)
    blocks += closing.results_chapter(solution, composer)
    blocks += closing.questions_chapter(particulars, composer)
    blocks += closing.conclusions(solution, particulars, composer)
    blocks += closing.references(particulars, composer)
    page = particulars.title_page
    page = replace(
        page,
        topic=page.topic or default_topic(),
        variant=page.variant or str(solution.values.get("number", "")),
    )
    return Document((get_language() or "uk")[:2], page, tuple(blocks), draft, stamp)
