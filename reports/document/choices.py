"""The designer's choices with their ranges: one in a sentence, several in a table."""

from contextlib import suppress

from django.utils.translation import gettext as _

from calculations.formula.numbers import EXACT, show
from calculations.formula.text import (
    Rich,
    Run,
    capitalised,
    escaped,
    plain,
    statement,
    symbol_runs,
    with_unit,
)
from calculations.formula.tree import DomainError, MissingValue
from calculations.formula.units import NONE, Unit
from calculations.methods.inputs import Choice
from calculations.methods.items import Grid, Status
from calculations.methods.solution import Solution

from .composer import Composer, joined, quantity_name
from .model import Block, Paragraph


def choice_blocks(choices: list[Choice], solution: Solution, composer: Composer) -> list[Block]:
    composer.explained.update(choice.key for choice in choices)
    if composer.brief:
        blocks = _run_in(choices, composer)
    elif len(choices) == 1:
        blocks = _sentence(choices[0], composer)
    else:
        blocks = _table(choices, composer)
    outside = [choice for choice in choices if solution.verdict_on(choice)]
    return blocks + [Paragraph(out_of_range(choice, composer), status=Status.WARN) for choice in outside]


def out_of_range(choice: Choice, composer: Composer) -> Rich:
    template = _("The chosen {value} is outside the recommended range.")
    return composer.text(template, value=statement(choice, composer.values[choice.key]))


def _sentence(choice: Choice, composer: Composer) -> list[Block]:
    template = _("{name}: recommended {span}; we take {value}.")
    value = statement(choice, composer.values[choice.key])
    return [
        Paragraph(
            composer.text(
                template,
                name=capitalised(choice.name),
                value=value,
                span=_span(choice, choice.unit, composer),
            )
        )
    ]


def _run_in(choices: list[Choice], composer: Composer) -> list[Block]:
    clauses = []
    for choice in choices:
        clause = plain(f"{choice.name} ") + statement(choice, composer.values[choice.key])
        with suppress(MissingValue, DomainError):
            low, high = choice.range(composer.values)
            clause += plain(f" ({show(low)}…{show(high)})")
        clauses.append(clause)
    template = _("We take: {choices}.")
    return [Paragraph(composer.text(template, choices=joined(clauses, Run("; "))))]


def _table(choices: list[Choice], composer: Composer) -> list[Block]:
    head = (_("Quantity"), _("Symbol"), _("Recommended range"), _("Chosen value"))
    rows = tuple(
        (
            quantity_name(c),
            symbol_runs(c.symbol),
            _span(c, NONE, composer),
            plain(show(composer.values[c.key], EXACT)),
        )
        for c in choices
    )
    key, grid = f"choices_{choices[0].key}", Grid(tuple(map(plain, head)), rows)
    if not composer.has_form:
        mention = _("We choose the parameters as in Table {ref}.")
        return composer.table(key, _("Chosen parameters"), mention, grid)
    mention = _("The chosen values and their ranges are in Table {ref}.")
    return composer.table(key, _caption(choices[0], composer), mention, grid)


def _caption(first: Choice, composer: Composer) -> str:
    """Each table of a report has a name of its own."""
    section = next(s for s in composer.method.sections.values() if first.key in (c.key for c in s.choices))
    captions = {
        "linings": _("Chosen parameters of the clutch and its linings"),
        "coil": _("Chosen parameters of the pressure springs"),
        "slip": _("Chosen parameters for the slip and the heating"),
        "diaphragm": _("Chosen dimensions of the diaphragm spring"),
        "damper": _("Chosen parameters of the damper"),
        "hub": _("Chosen dimensions of the splines"),
        "drive": _("Chosen parameters of the release drive"),
        "cone": _("Chosen parameters of the conical rings"),
    }
    title = escaped(str(section.title))
    return captions.get(section.key) or _("Chosen parameters for “%(section)s”") % {"section": title}


def _span(choice: Choice, unit: Unit, composer: Composer) -> Rich:
    note = composer.text(choice.note)
    try:
        low, high = choice.range(composer.values)
    except (MissingValue, DomainError):
        return note  # the range rests on a step that the student left blank
    span = plain(f"{show(low)}…{with_unit(high, unit)}")
    return span + plain(" (") + note + plain(")") if note else span
