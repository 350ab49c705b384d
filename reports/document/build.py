"""A solution and its particulars, as one Document in the active language."""

from dataclasses import replace

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.methods.solution import Solution
from calculations.methods.wording import default_topic

from . import appendices, closing, ending, references, statement
from .abstract import abstract
from .assignment import assignment
from .brief import brief_report
from .chapters import chapters
from .composer import Composer
from .introduction import introduction
from .model import Block, Document, Heading, Stamp
from .particulars import Particulars
from .steps import chapter
from .symbols import symbol_list


def build_document(
    solution: Solution,
    particulars: Particulars,
    draft: bool = False,
    stamp: Stamp | None = None,
    own_numbers: bool = False,
) -> Document:
    """With `own_numbers`, the solution replays a student's answers, and nothing is computed for them."""
    form, page = particulars.form, particulars.title_page
    page = replace(
        page,
        topic=page.topic or default_topic(),
        variant=page.variant or str(solution.values.get("number", "")),
    )
    document = Document((get_language() or "uk")[:2], page, (), draft, stamp, form)
    composer = Composer(
        solution.values, particulars.references, method=solution.method, own_numbers=own_numbers
    )
    if form is None:
        return replace(document, blocks=tuple(_as_in_first_release(solution, particulars, composer)))
    composer.entries = references.entries_of(solution.method, particulars)
    composer.has_form = True
    composer.misprints = particulars.misprints
    if form.kind == "lab" and particulars.brief:
        return replace(document, blocks=tuple(brief_report(solution, particulars, composer)), brief=True)
    if form.kind == "lab":
        return replace(document, blocks=tuple(_lab_report(solution, particulars, composer)))
    # A section for other vehicles would be a page with one sentence, and a task that was never set.
    solution = replace(solution, sections=tuple(s for s in solution.sections if s.is_for(solution.values)))
    blocks = _project(solution, particulars, composer)
    return replace(
        document,
        blocks=tuple(blocks),
        assignment=tuple(assignment(solution, particulars, page)),
        abstract=tuple(abstract(solution, particulars, blocks, composer)),
    )


def _lab_report(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    blocks = statement.aim_and_task(solution, particulars, composer)
    blocks += references.basis(particulars, composer)
    blocks += statement.variant_data(solution, particulars, composer)
    blocks += statement.assumptions(solution, composer)
    blocks += chapters(solution, composer, "lab")
    if results := closing.results_chapter(solution, composer):
        blocks += results + ending.checks_table(solution, composer)
    return blocks + _ending(solution, particulars, composer)


def _project(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    appended = appendices.appendices_of(solution)
    blocks = symbol_list(solution) + introduction(solution, particulars, composer)
    blocks.append(composer.heading(_("Data and assumptions"), "task"))
    data = statement.scheme(solution, composer, _("The scheme of the clutch is shown in Figure {ref}."))
    data += statement.variant_data(solution, particulars, composer)
    if assumed := statement.assumptions(solution, composer, "1.2"):
        blocks.append(Heading(_("Data"), "data", 2, "1.1"))
    blocks += data + assumed
    blocks += chapters(solution, composer, "project")
    results = closing.results_chapter(solution, composer)
    blocks += results + appendices.mention(appended)
    blocks += _ending(solution, particulars, composer)
    for appendix in appended:
        blocks += appendices.appendix_blocks(appendix, composer)
    return [replace(b, new_page=True) if isinstance(b, Heading) and b.level == 1 else b for b in blocks]


def _ending(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    blocks = ending.answers(particulars, composer) + ending.conclusions(solution, particulars, composer)
    return blocks + references.reference_list(composer)


def _as_in_first_release(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    """What was handed in with version 0.1 keeps its wording and its references."""
    blocks = statement.task_chapter(solution, particulars, composer)
    for section in solution.sections:
        blocks += chapter(solution, section, composer, composer.own_numbers)
    blocks += closing.results_chapter(solution, composer)
    blocks += closing.questions_chapter(particulars, composer)
    blocks += closing.conclusions(solution, particulars, composer)
    return blocks + closing.references(particulars, composer)
