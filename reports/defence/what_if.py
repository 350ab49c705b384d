"""Questions of the kind "if you change this, what happens to that, and roughly by how much?"."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula import notation, writing
from calculations.formula.numbers import EXACT, NBSP, show
from calculations.formula.text import Rich, capitalised, fill, plain, symbol_runs, with_unit
from calculations.formula.tree import Call
from calculations.methods.inputs import Choice
from calculations.methods.items import Status, Step
from calculations.methods.solution import Solution

from .questions import Question, named, shuffled
from .trials import Trial, is_sized, trials

MOST_TRIED = 6  # pairs; each costs a few solutions
MOST_TURNED = 3
ROUNDINGS = ("ceil", "floor", "round")
Pair = tuple[Choice, Step]


def per_cent(share: float) -> str:
    return f"{show(abs(100 * share), 2)}{NBSP}%"


def _can_be_estimated(step: Step) -> bool:
    """Not one that is found numerically, or that jumps as it is rounded."""
    rounds = any(isinstance(node, Call) and node.function in ROUNDINGS for node in step.formula.walk())
    return step.by_hand and not rounds


def _pairs(solution: Solution) -> dict[str, Pair]:
    """A checked result with each choice that the method names as a lever on it."""
    return {
        f"{choice.key}>{step.key}": (choice, step)
        for verdict in solution.verdicts
        if isinstance(step := verdict.check.value, Step) and _can_be_estimated(step)
        for choice in (*verdict.check.rises_with, *verdict.check.falls_with)
        if choice.key in solution.inputs and choice.key in step.rests_on
    }


def what_ifs(solution: Solution, seed: str) -> list[Question]:
    """One on the next standard size of the main part, and one that differs from student to student."""
    pairs = _pairs(solution)
    main = {sizes.choices[0] for sizes in solution.method.sections[solution.method.search.section].sizes}
    sized = [pair for pair in pairs.values() if pair[0].key in main]
    first = next(_telling(solution, sized), None)
    free = [pairs[key] for key in shuffled(list(pairs), seed) if not is_sized(solution, pairs[key][0])]
    # Another result than the first question's, if the lab has one.
    free.sort(key=lambda pair: first is not None and pair[1] is first[1])
    found = [first, *islice(_telling(solution, free), 1 if first else 2)]
    return [_question(*each) for each in found if each]


def _telling(solution: Solution, pairs: list[Pair]) -> Iterator[tuple[Trial, Step]]:
    for choice, step in pairs[:MOST_TRIED]:
        if trial := next((trial for trial in trials(solution, choice) if trial.tells_of(step)), None):
            yield trial, step


def _question(trial: Trial, step: Step) -> Question:
    choice, values = trial.choice, trial.before.values
    old, new = values[choice.key], trial.changed[choice.key]
    if not is_sized(trial.before, choice):
        change = _("Suppose {choice} goes from {old} to {new}, and your other choices stay.")
    elif new > old:
        change = _("Suppose {choice} goes one standard size up, from {old} to {new}{tied}.")
    else:
        change = _("Suppose {choice} goes one standard size down, from {old} to {new}{tied}.")
    sizes: dict[str, Any] = {"old": show(old, EXACT), "new": with_unit(new, choice.unit, EXACT)}
    text = fill(change, choice=named(choice), tied=_tied(trial), **sizes)
    text += plain(" ") + fill(_("What happens to {step}, and roughly by how much?"), step=named(step))
    formula = writing.joined(
        [notation.symbol(step.symbol), writing.symbolic(step.formula.resolve(values))], "="
    )
    return Question(text, (_effect(trial, step), formula, *_causes(trial, step), *_turned(trial)))


def _tied(trial: Trial) -> Rich:
    runs: Rich = ()
    for key, size in trial.changed.items():
        if (other := trial.before.method.choices[key]) is not trial.choice:
            sizes: dict[str, Any] = {
                "old": show(trial.before.values[key], EXACT),
                "new": with_unit(size, other.unit, EXACT),
            }
            runs += fill(_(", and {symbol} from {old} to {new}"), symbol=symbol_runs(other.symbol), **sizes)
    return runs


def _effect(trial: Trial, step: Step) -> Rich:
    share = trial.change_of(step.key)
    text = _("{symbol} rises by about {share}: from {old} to {new}.")
    if share < 0:
        text = _("{symbol} falls by about {share}: from {old} to {new}.")
    old, new = trial.before.results[step.key], trial.after.results[step.key]
    numbers: dict[str, Any] = {"old": show(old, 3), "new": with_unit(new, step.unit, 3)}
    return fill(text, symbol=symbol_runs(step.symbol), share=per_cent(share), **numbers)


def _causes(trial: Trial, step: Step) -> Iterator[Rich]:
    for cause in trial.causes(step):
        share = trial.change_of(cause.key)
        text = _("In it, {step} rises by {share}.") if share > 0 else _("In it, {step} falls by {share}.")
        yield fill(text, step=named(cause), share=per_cent(share))


def _turned(trial: Trial) -> Iterator[Rich]:
    gravest_first = sorted(trial.turned, key=lambda verdict: verdict.status is not Status.FAIL)
    for verdict in gravest_first[:MOST_TURNED]:
        yield fill(
            _("A check comes out otherwise. {title}. {verdict}"),
            title=capitalised(verdict.title),
            verdict=verdict.text,
        )
