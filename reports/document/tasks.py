"""The manual's two tasks: which sections solve each, and how each is stated."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.formula.text import Rich, Run, plain, statement
from calculations.formula.words import Words
from calculations.methods.inputs import Datum
from calculations.methods.items import Section
from calculations.methods.solution import Solution

from .composer import Composer, joined
from .form import Kind
from .model import Block, Paragraph
from .statement import keys_used, scheme


@dataclass(frozen=True)
class Task:
    number: int
    title: Words
    sections: tuple[str, ...]
    has_scheme: bool = False  # the other's figure is its result, the diagram of slip


TASKS = (
    Task(1, gettext_lazy("Task 1. Design of the friction clutch"), ("linings", "coil"), has_scheme=True),
    Task(2, gettext_lazy("Task 2. Slip and heating"), ("slip",)),
)


@dataclass(frozen=True)
class Chapter:
    sections: tuple[Section, ...]
    task: Task | None = None


def chapters_of(sections: Sequence[Section], kind: Kind = "lab") -> list[Chapter]:
    """A chapter for each task, with whatever an edition put inside it, and one for every other section."""
    tasks = TASKS if kind == "lab" else ()
    chapters, start = [], 0
    while start < len(sections):
        task = next((task for task in tasks if sections[start].key in task.sections), None)
        own = [at for at, section in enumerate(sections) if task and section.key in task.sections]
        end = max(own, default=start) + 1
        chapters.append(Chapter(tuple(sections[start:end]), task))
        start = end
    return chapters


def task_statement(
    task: Task, sections: Sequence[Section], solution: Solution, composer: Composer
) -> list[Block]:
    """What is asked, what is given, and the figure."""
    asked = "; ".join(str(section.task) for section in sections)
    blocks: list[Block] = [
        composer.subheading(_("Statement and data"), f"task-{task.number}-statement"),
        Paragraph(plain(_("It is required to %(tasks)s.") % {"tasks": asked})),
    ]
    if given := given_data(sections, solution):
        template = _("Given (Table {ref}): {data}.")
        blocks.append(Paragraph(composer.text(template, ref="1.1", data=given)))
    return blocks + scheme(solution, composer) if task.has_scheme else blocks


def given_data(sections: Sequence[Section], solution: Solution) -> Rich:
    used = keys_used(solution, sections)
    data = [
        c for c in solution.method.columns if isinstance(c, Datum) and c.key in used & solution.values.keys()
    ]
    return joined([statement(datum, solution.values[datum.key]) for datum in data], Run("; "))
