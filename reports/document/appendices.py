"""A course project's appendices: the checks, and the constants that the calculation used."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.formula.numbers import show
from calculations.formula.text import plain, symbol_runs
from calculations.formula.writing import figures_of
from calculations.methods.inputs import Constant
from calculations.methods.items import Grid
from calculations.methods.solution import Solution

from .composer import Composer, quantity_name
from .margins import checks_grid, checks_mention
from .model import Block, Heading, Paragraph
from .statement import keys_used


@dataclass(frozen=True)
class Appendix:
    key: str
    letter: str
    title: str
    mention: str  # in the main text; {letter} is its letter
    lead: str  # above its table; {ref} is the table's number
    caption: str
    grid: Grid


def appendices_of(solution: Solution) -> list[Appendix]:
    checks = checks_grid(solution)
    parts = [
        (
            "checks",
            _("Summary of the checks"),
            _("Appendix {letter} gives the margin of every check."),
            checks_mention(checks) if checks else "",
            _("Checks and margins"),
            checks,
        ),
        (
            "constants",
            _("Constants and allowed values"),
            _("The constants used are gathered in Appendix {letter}."),
            _("The values of Table {ref} belong to the method, not to the variant."),
            _("Constants of the calculation"),
            _constants(solution),
        ),
    ]
    letters = iter(pgettext("letters of appendices", "AB"))
    return [Appendix(key, next(letters), a, b, c, d, grid) for key, a, b, c, d, grid in parts if grid]


def mention(appendices: list[Appendix]) -> list[Block]:
    sentences = [appendix.mention.format(letter=appendix.letter) for appendix in appendices]
    return [Paragraph(plain(" ".join(sentences)))] if sentences else []


def appendix_blocks(appendix: Appendix, composer: Composer) -> list[Block]:
    composer.appendix = appendix.letter
    label = _("Appendix %(letter)s") % {"letter": appendix.letter}
    heading = Heading(label, f"appendix-{appendix.key}", new_page=True, subtitle=appendix.title)
    return [heading, *composer.table(appendix.key, appendix.caption, appendix.lead, appendix.grid)]


def _constants(solution: Solution) -> Grid | None:
    used = keys_used(solution, solution.sections, limits=True) & solution.values.keys()
    rows = tuple(
        (quantity_name(item), symbol_runs(item.symbol), plain(show(solution.values[key], figures_of(item))))
        for key, item in solution.method.inputs.items()
        if isinstance(item, Constant) and key in used
    )
    return Grid(tuple(map(plain, (_("Quantity"), _("Symbol"), _("Value")))), rows) if rows else None
