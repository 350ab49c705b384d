"""The solved sections as a report's chapters. In a lab report, each of the manual's tasks is one."""

from calculations.formula.text import Run
from calculations.methods.items import Prose, Section
from calculations.methods.solution import Solution

from .composer import Composer, joined
from .form import Kind
from .model import Block, Paragraph
from .references import further_reading
from .steps import solved
from .tasks import chapters_of, task_statement


def chapters(solution: Solution, composer: Composer, kind: Kind) -> list[Block]:
    blocks: list[Block] = []
    for part in chapters_of(solution.sections, kind):
        if part.task:
            blocks.append(composer.heading(part.task.title, f"task-{part.task.number}"))
            blocks += task_statement(part.task, part.sections, solution, composer)
        for section in part.sections:
            head = composer.subheading if part.task else composer.heading
            blocks.append(head(section.title, section.key))
            blocks += _with_reading(solution, section, composer)
    return blocks


def _with_reading(solution: Solution, section: Section, composer: Composer) -> list[Block]:
    """The literature on the section's subject follows its opening sentence, where it has one."""
    items = solution.items(section)
    start = 1 if items and isinstance(items[0], Prose) else 0
    blocks = solved(items[:start], solution, composer, composer.own_numbers)
    if section.is_for(solution.values) and (reading := further_reading(section, composer)):
        opening = [block.text for block in blocks if isinstance(block, Paragraph)]
        blocks = [Paragraph(joined([*opening, reading], Run(" ")))]
    return blocks + solved(items[start:], solution, composer, composer.own_numbers)
