"""The brief lab report: the same items as the full one, less what only explains or illustrates."""

from dataclasses import replace
from itertools import groupby

from django.utils.translation import gettext as _

from calculations.formula.text import Rich, Run, fill
from calculations.methods.items import Check, Figure, Item, Prose, Section, Status, Table
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict
from calculations.methods.wording import default_aim, default_task

from . import ending, references, statement
from .composer import Composer, joined, typed_text
from .model import Block, Heading, Paragraph
from .particulars import Particulars
from .steps import solved
from .tasks import Chapter, chapters_of


def brief_report(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    """Chapters and formulas have the numbers that they have in the full report."""
    composer.brief = True
    blocks = _task(solution, particulars, composer)
    for part in chapters_of(solution.sections):
        blocks += _chapter(part, solution, composer)
    blocks += ending.answers(particulars, composer)
    blocks += ending.conclusions(solution, particulars, composer)
    blocks += references.reference_list(composer)
    # Only the text's first heading opens a page.
    return [replace(b, new_page=b is blocks[0]) if isinstance(b, Heading) else b for b in blocks]


def _task(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    sections, method = solution.sections, solution.method
    blocks: list[Block] = [composer.heading(_("Aim and task"), "task")]
    blocks += typed_text(particulars.aim or default_aim(sections, method))
    blocks += typed_text(particulars.task or default_task(sections, method, brief=True))
    basis = [block.text for block in references.basis(particulars, composer) if isinstance(block, Paragraph)]
    if sources := joined([*basis, references.subject_reading(sections, composer)], Run(" ")):
        blocks.append(Paragraph(sources))
    return blocks + statement.variant_data(solution, particulars, composer)


def _chapter(part: Chapter, solution: Solution, composer: Composer) -> list[Block]:
    first, *others = part.sections
    title = part.task.title if part.task else first.title
    if not others:
        return [composer.heading(title, first.key), *_working(first, solution, composer)]
    blocks: list[Block] = [composer.heading(title, f"task-of-{first.key}")]
    for section in part.sections:
        blocks += [composer.subheading(section.title, section.key), *_working(section, solution, composer)]
    return blocks


def _working(section: Section, solution: Solution, composer: Composer) -> list[Block]:
    items = list(solution.items(section))
    if section.is_for(solution.values):
        items = [item for item in items if _is_kept(item, section)]
    blocks: list[Block] = []
    for are_checks, run in groupby(items, lambda item: isinstance(item, Check)):
        if not are_checks:
            blocks += solved(list(run), solution, composer, composer.own_numbers)
            continue
        verdicts = [solution.verdict_on(check) for check in run if isinstance(check, Check)]
        blocks += [Paragraph(_check_line(verdict), status=verdict.status) for verdict in verdicts if verdict]
    return blocks


def _is_kept(item: Item, section: Section) -> bool:
    if isinstance(item, Prose):
        in_conclusions = any(item.text == finding.text for finding in section.summary)
        return item.warning and not in_conclusions
    if isinstance(item, Table | Figure):
        return item.essential
    return True


def _check_line(verdict: Verdict) -> Rich:
    """Why it fails, and what would mend it, are in the conclusions."""
    template = {
        Status.PASS: _("Check: {comparison} — the condition holds."),
        Status.WARN: _("Check: {comparison} — a remark."),
        Status.FAIL: _("Check: {comparison} — the condition fails."),
    }[verdict.status]
    return fill(template, comparison=verdict.line)
