"""The report's first chapter: the aim, the task, the variant's data and what is assumed."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.formula.text import Rich, capitalised, plain, statement, symbol_runs
from calculations.formula.tree import Expr, MissingValue, wrap
from calculations.formula.writing import figures_of
from calculations.methods.inputs import Constant, Datum, Option
from calculations.methods.items import Check, Grid, Law, Section, Step
from calculations.methods.pictures import Drawing
from calculations.methods.solution import Solution
from calculations.methods.variant import default_of, doubts, engine, number
from calculations.methods.wording import default_aim, default_task

from .composer import Composer, punctuated, quantity_name, typed_text
from .model import Block, Heading, Listing, Paragraph
from .particulars import Particulars


def task_chapter(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    """All of it in one chapter, as the student's page and the reports of version 0.1 have it."""
    blocks = aim_and_task(solution, particulars, composer) + scheme(solution, composer)
    return blocks + variant_data(solution, particulars, composer) + assumptions(solution, composer)


def aim_and_task(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    return [
        composer.heading(_("Aim and task"), "task"),
        Heading(_("Aim"), "aim", 2, "1.1"),
        *typed_text(particulars.aim or default_aim(solution.sections, solution.method)),
        Heading(_("Task and data"), "data", 2, "1.2"),
        *typed_text(particulars.task or default_task(solution.sections, solution.method)),
    ]


def scheme(solution: Solution, composer: Composer, mention: str = "") -> list[Block]:
    if "z_m" not in keys_used(solution, solution.sections):
        return []
    mention = mention or _("The scheme of the dry friction clutch to be designed is shown in Figure {ref}.")
    drawing = Drawing("scheme", (("z_m", solution.values["z_m"]),))
    return composer.figure("scheme", _("Scheme of the clutch"), mention, drawing)


def variant_data(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    used = keys_used(solution, solution.sections)
    method = solution.method
    columns = [c for c in method.columns if c.key != number.key and (c in method.required or c.key in used)]
    if composer.brief:
        columns = [column for column in columns if column.key in used or isinstance(column, Option)]
        composer.explained.update(column.key for column in columns)
    assumed = [
        c
        for c in columns
        if c.key in particulars.assumed or (c in method.optional and _is_default(c, solution))
    ]
    mention = _("The variant's data are in Table {ref}.")
    if assumed:
        mention += " " + _(
            "An asterisk marks the values that the variant doesn't give, and that are assumed."
        )
    head = (_("Quantity"), _("Symbol"), _("Value"))
    grid = Grid(tuple(map(plain, head)), tuple(_data_row(c, solution, c in assumed) for c in columns))
    caption = _("Data of variant {number:n}") if "number" in solution.values else _("Data")
    return composer.table("data", caption, mention, grid) + _doubts(solution)


def keys_used(solution: Solution, sections: Sequence[Section], limits: bool = False) -> set[str]:
    """What the sections' formulas and checked values read; with `limits`, what these are held to as well."""
    items = [item for section in sections for item in solution.items(section)]
    checks = [item for item in items if isinstance(item, Check)]
    trees = [item.formula for item in items if isinstance(item, Step)] + [wrap(c.value) for c in checks]
    if limits:
        trees += [wrap(limit.bound) for check in checks for limit, _side in check.limits]
    keys = {quantity.key for tree in trees for quantity in _resolved(tree, solution).quantities()}
    return keys | {engine.key} if "omega_start" in keys else keys


def _resolved(tree: Expr, solution: Solution) -> Expr:
    try:
        return tree.resolve(solution.values)
    except MissingValue:
        return tree


def _is_default(item: Datum | Constant | Option, solution: Solution) -> bool:
    return bool(solution.values.get(item.key) == default_of(item, solution.values))


def _data_row(column: Datum | Option, solution: Solution, assumed: bool) -> tuple[Rich, ...]:
    value, mark = solution.values[column.key], "*" if assumed else ""
    if isinstance(column, Option):
        return plain(capitalised(column.name)), plain("—"), plain(f"{column.labels[value]}{mark}")
    shown = show(value, figures_of(column))
    return quantity_name(column), symbol_runs(column.symbol), plain(shown + mark)


def _doubts(solution: Solution) -> list[Block]:
    return [Paragraph(plain(doubt.gist)) for doubt in doubts(solution.inputs)]


def assumptions(solution: Solution, composer: Composer, place: str = "1.3") -> list[Block]:
    clauses: list[Rich] = []
    for item in (item for section in solution.sections for item in solution.items(section)):
        if isinstance(item, Step | Law) and item.assumption:
            clauses.append(composer.text(item.assumption))
        elif isinstance(item, Constant) and item.assumed and _is_default(item, solution):
            clauses.append(plain(f"{item.name} ") + statement(item, solution.values[item.key]))
    if not clauses:
        return []
    return [
        Heading(_("Assumptions"), "assumptions", 2, place),
        Paragraph(
            plain(_("Where the sources are silent, the calculation assumes the following:")), leads=True
        ),
        Listing(punctuated(clauses)),
    ]
