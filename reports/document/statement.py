"""The report's first chapter: the aim, the task, the variant's data and what is assumed."""

from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.formula.text import Rich, capitalised, plain, statement, symbol_runs
from calculations.formula.tree import Expr, MissingValue, wrap
from calculations.formula.writing import figures_of
from calculations.methods.inputs import Constant, Datum, Option
from calculations.methods.items import Check, Grid, Law, Step
from calculations.methods.pictures import Drawing
from calculations.methods.solution import Solution
from calculations.methods.variant import default_of, doubts, engine, number
from calculations.methods.wording import default_aim, default_task

from .composer import Composer, punctuated, quantity_name, typed_text
from .model import Block, Heading, Listing, Paragraph
from .particulars import Particulars


def task_chapter(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    used = _keys_used(solution)
    method = solution.method
    columns = [c for c in method.columns if c.key != number.key and (c in method.required or c.key in used)]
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
    blocks: list[Block] = [
        composer.heading(_("Aim and task"), "task"),
        Heading(_("Aim"), "aim", 2, "1.1"),
        *typed_text(particulars.aim or default_aim(solution.sections, method)),
        Heading(_("Task and data"), "data", 2, "1.2"),
        *typed_text(particulars.task or default_task(solution.sections, method)),
    ]
    if "z_m" in used:
        scheme = Drawing("scheme", (("z_m", solution.values["z_m"]),))
        blocks += composer.figure(
            "scheme",
            _("Scheme of the clutch"),
            _("The scheme of the dry friction clutch to be designed is shown in Figure {ref}."),
            scheme,
        )
    head = (_("Quantity"), _("Symbol"), _("Value"))
    grid = Grid(tuple(map(plain, head)), tuple(_data_row(c, solution, c in assumed) for c in columns))
    caption = _("Data of variant {number:n}") if "number" in solution.values else _("Data")
    blocks += composer.table("data", caption, mention, grid)
    return blocks + _doubts(solution) + _assumptions(solution, composer)


def _keys_used(solution: Solution) -> set[str]:
    trees = [step.formula for step in solution.steps]
    for section in solution.sections:
        trees += [wrap(item.value) for item in solution.items(section) if isinstance(item, Check)]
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


def _assumptions(solution: Solution, composer: Composer) -> list[Block]:
    clauses: list[Rich] = []
    for item in (item for section in solution.sections for item in solution.items(section)):
        if isinstance(item, Step | Law) and item.assumption:
            clauses.append(composer.text(item.assumption))
        elif isinstance(item, Constant) and item.assumed and _is_default(item, solution):
            clauses.append(plain(f"{item.name} ") + statement(item, solution.values[item.key]))
    if not clauses:
        return []
    return [
        Heading(_("Assumptions"), "assumptions", 2, "1.3"),
        Paragraph(
            plain(_("Where the sources are silent, the calculation assumes the following:")), leads=True
        ),
        Listing(punctuated(clauses)),
    ]
