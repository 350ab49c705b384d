"""A section's solution, item by item: sentence, formula, new symbols, verdict."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.formula import notation, writing
from calculations.formula.numbers import NBSP
from calculations.formula.text import Rich, Run, capitalised, plain, statement, symbol_runs
from calculations.formula.tree import Expr, Literal, MissingValue, Numeric, Quantity
from calculations.formula.units import NONE
from calculations.formula.words import Words
from calculations.methods.inputs import Choice, Constant, Datum
from calculations.methods.items import Check, Figure, Item, Law, Prose, Section, Status, Step, Table
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict

from .choices import choice_blocks
from .composer import Composer, joined, punctuated, sentence
from .form import Kind
from .margins import margin_left
from .model import Block, Formula, Legend, Paragraph
from .tasks import chapters_of


def section_blocks(
    solution: Solution, section: Section, own_numbers: bool = False, kind: Kind = "lab"
) -> list[tuple[Item, list[Block]]]:
    """For a page that shows one section: each item that has something to show, with its blocks."""
    # Formulas are numbered as in the report, whose first chapter is the task. A page has no references.
    printed = [s for s in solution.sections if kind == "lab" or s is section or s.is_for(solution.values)]
    numbered = enumerate(chapters_of(printed, kind), 2)
    number, together = next((n, part.sections) for n, part in numbered if section in part.sections)
    uncited = dict.fromkeys(solution.method.works, "")
    composer = Composer(solution.values, uncited, number, solution.method, own_numbers)
    for each in together[: together.index(section) + 1]:
        composer.explained.clear()
        found = [(item, _item_blocks(item, solution, composer, own_numbers)) for item in solution.items(each)]
    return [(item, blocks) for item, blocks in found if blocks]


def chapter(solution: Solution, section: Section, composer: Composer, own_numbers: bool) -> list[Block]:
    """The section as a chapter of its own."""
    heading = composer.heading(section.title, section.key)
    return [heading, *solved(solution.items(section), solution, composer, own_numbers)]


def solved(items: Sequence[Item], solution: Solution, composer: Composer, own_numbers: bool) -> list[Block]:
    """Neighbouring choices make one table."""
    blocks: list[Block] = []
    waiting: list[Choice] = []
    for item in (*items, None):
        if isinstance(item, Choice):
            waiting.append(item)
            continue
        if waiting:
            blocks += choice_blocks(waiting, solution, composer)
            waiting = []
        if item:
            blocks += _item_blocks(item, solution, composer, own_numbers)
    return blocks


def _item_blocks(item: Item, solution: Solution, composer: Composer, own_numbers: bool) -> list[Block]:
    try:
        match item:
            case Prose():
                return [Paragraph(composer.prose(item))]
            case Choice():
                return choice_blocks([item], solution, composer)
            case Law():
                formula = item.formula.resolve(solution.values)
                row = writing.joined([notation.symbol(item.quantity.symbol), writing.symbolic(formula)], "=")
                return _formula(
                    item.quantity, formula, row, _lead(item.quantity, item.lead, composer), composer
                )
            case Step() if item.key in solution.results or (own_numbers and item.by_hand):
                return _step(item, composer)
            case Check() if verdict := solution.verdict_on(item):
                return _check(verdict, composer)
            case Table() if not own_numbers:
                return composer.table(item.key, item.caption, item.mention, item.build(solution.values))
            case Figure() if not own_numbers:
                return composer.figure(item.key, item.caption, item.mention, item.build(solution.values))
    except KeyError:
        pass  # it rests on a step that a failed gate left out, or that the student left blank
    except ArithmeticError:
        # An edition's formula may hold at the design's own point, and not along a whole curve.
        if isinstance(item, Table | Figure):
            note = _("Left out, since its formulas have no value for these numbers: {caption}.")
            return [Paragraph(composer.text(note, caption=composer.text(item.caption)), status=Status.WARN)]
    return []


def _step(step: Step, composer: Composer) -> list[Block]:
    values = composer.values
    lead = _lead(step, step.lead, composer)
    try:
        formula = step.formula.resolve(values)
    except MissingValue:
        # Which case applies depends on a number that the student left blank.
        if step.key not in values:
            return [Paragraph((*lead, Run(".")))]
        formula = Numeric(lambda _values: 0, ())
    if step.given and isinstance(formula, Quantity):
        composer.aliases[step.key] = formula
        return []
    if step.given and isinstance(formula, Literal) and step.key in values:
        composer.explained.add(step.key)
        return [Paragraph((*lead, Run(" "), *statement(step, values[step.key]), Run(".")))]
    if isinstance(formula, Numeric) and step.key in values:
        composer.explained.add(step.key)
        return [Paragraph((*_opening(lead), Run(" "), *statement(step, values[step.key]), Run(".")))]
    return _formula(step, formula, writing.equation(step, formula, values), lead, composer)


def _lead(quantity: Quantity, lead: Words, composer: Composer) -> Rich:
    """In a brief report it is the name, which explains the symbol and leans on no sentence before it."""
    if lead and not composer.brief:
        return composer.text(lead)
    return plain(capitalised(quantity.name))


def _formula(
    quantity: Quantity, formula: Expr, row: notation.Row, lead: Rich, composer: Composer
) -> list[Block]:
    composer.explained.add(quantity.key)
    legend = _legend(formula.quantities(), composer)
    equation = Formula(row, composer.number("formula"), quantity.key, "," if legend else ".")
    return [Paragraph(_opening(lead), leads=True), equation, *legend]


def _opening(lead: Rich) -> Rich:
    """A colon, unless the formula completes the sentence."""
    # Translators: the verbs and prepositions that, ending a sentence, run on into a formula with no colon.
    run_on = _(
        "is are of to by at for than after takes gives give reaches carries covers weighs take most least be "
        "travels"
    )
    return lead if lead[-1].text.rpartition(" ")[2] in run_on.split() else (*lead, Run(":"))


def _legend(quantities: list[Quantity], composer: Composer, valued: bool = True) -> list[Block]:
    unmet = (q for q in quantities if q.key in composer.aliases or not isinstance(q, Step | Choice))
    new = [quantity for quantity in unmet if quantity.key not in composer.explained]
    composer.explained.update(quantity.key for quantity in new)
    if not new:
        return []
    first, *rest = punctuated([_explanation(quantity, composer, valued) for quantity in new])
    if composer.brief:
        first, rest = joined([first, *rest], Run(" ")), []
    return [Legend(((Run(_("where") + " "), *first), *rest))]


def _explanation(quantity: Quantity, composer: Composer, valued: bool) -> Rich:
    """The task statement has the variant's data; any other input gets its value here."""
    named = plain(f"{NBSP}— {quantity.name}")
    if valued and isinstance(quantity, Constant | Datum) and quantity not in composer.method.required:
        return statement(quantity, composer.values[quantity.key]) + named
    symbol = symbol_runs(quantity.symbol)
    if other := composer.aliases.get(quantity.key):
        symbol += plain(f"{NBSP}={NBSP}") + symbol_runs(other.symbol)
    gap = NBSP if composer.has_form else " "
    return symbol + named + plain("" if quantity.unit is NONE else f",{gap}{quantity.unit}")


def _check(verdict: Verdict, composer: Composer) -> list[Block]:
    legend = _legend(verdict.compared, composer, valued=False)
    remark = verdict.advice or (margin_left(verdict) if composer.has_form else ())
    advice = (Run(" "), *remark) if remark else ()
    return [
        Paragraph(composer.text(_("We check {title}:"), title=verdict.check.as_object), leads=True),
        Formula(verdict.row, key=verdict.key, ending="," if legend else "."),
        *legend,
        Paragraph(sentence(verdict.text, advice), status=verdict.status),
    ]
