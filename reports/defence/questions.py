"""Questions on a student's own design, with the answers. No database is used here."""

import random
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.formula import writing
from calculations.formula.notation import Row
from calculations.formula.text import Rich, capitalised, fill, plain, statement, symbol_runs
from calculations.formula.tree import Quantity, Sum
from calculations.marking.marks import Mark
from calculations.methods.items import Step
from calculations.methods.solution import Solution


@dataclass(frozen=True)
class Question:
    text: Rich
    answer: tuple[Rich | Row, ...]  # sentences and formulas; the first is what to listen for


def named(quantity: Quantity) -> Rich:
    """A symbol with its name after it, so that no sentence has to decline the name."""
    return (*symbol_runs(quantity.symbol), *plain(f" ({quantity.name})"))


def shuffled(keys: list[str], seed: str) -> list[str]:
    # Only random() is promised to give the same numbers in every version of Python.
    return sorted(keys, key=lambda key: random.Random(f"{seed}:{key}").random())


def _equation(step: Step, solution: Solution) -> Row:
    return writing.equation(step, step.formula.resolve(solution.values), solution.values)


def of_a_mistake(solution: Solution, mark: Mark, *, mended: bool) -> Question:
    step = solution.method.steps[mark.key]
    text = _("Your answer for {step} is wrong: {typed}. Where is the mistake?")
    if mended:
        text = _("At first you got {step} wrong: {typed}. Why, and what did you correct?")
    diagnosis = mark.hint if mark.slips else _("No usual slip explains this number.")
    return Question(
        fill(text, step=named(step), typed=statement(step, mark.value or 0)),
        (plain(diagnosis), plain(_("For the design that was handed in:")), _equation(step, solution)),
    )


def of_a_formula(solution: Solution, seed: str, missed: Collection[str] = ()) -> Question | None:
    """A main result whose formula is short enough to explain aloud, and more than a sum.

    `missed` are the results whose right value the student's work lacks, and a question must not give.
    """
    steps = {step.key: step for step in _explicable(solution)}
    steps = {key: step for key, step in steps.items() if key not in missed} or steps
    main = [key for key, step in steps.items() if step.headline] or list(steps)
    if not main:
        return None
    step = steps[shuffled(main, seed)[0]]
    legend = [
        (*statement(operand, solution.values[operand.key]), *plain(f" — {operand.name}"))
        for operand in step.formula.resolve(solution.values).quantities()
    ]
    text = _("{name}: how did you get {result}? Write the formula, and say what each quantity in it is.")
    result = statement(step, solution.results[step.key])
    if step.key in missed:
        text = _(
            "{name}: how is {result} calculated? Write the formula, and say what each quantity in it is."
        )
        result = symbol_runs(step.symbol)
    return Question(
        fill(text, name=capitalised(step.name), result=result), (_equation(step, solution), *legend)
    )


def _explicable(solution: Solution) -> Iterator[Step]:
    for step in solution.steps:
        if not step.is_asked or step.key not in solution.results:
            continue
        formula = step.formula.resolve(solution.values)
        if 2 <= len(formula.quantities()) <= 5 and not isinstance(formula, Sum):
            yield step
