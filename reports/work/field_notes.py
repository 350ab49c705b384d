"""A field of a section's page: its label, and the note under it that a live update replaces."""

import math
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from calculations.answers.reading import how_read
from calculations.formula.numbers import show
from calculations.formula.text import capitalised, fill, symbol_runs, with_unit
from calculations.formula.tree import DomainError, MissingValue
from calculations.methods.inputs import Choice, Option
from calculations.methods.items import Section, Status, Step
from calculations.models import Suggestions
from reports.render.html import rich

from .designs import follows_a_step
from .statuses import MARK_TONES
from .workspace import Bench


def control(quantity: Choice | Step) -> dict[str, Any]:
    """What an input is labelled with."""
    return {
        "key": quantity.key,
        "name": f"{'choices' if isinstance(quantity, Choice) else 'answers'}.{quantity.key}",
        "title": capitalised(quantity.name),
        "symbol": rich(symbol_runs(quantity.symbol)),
        "unit": str(quantity.unit),
    }


def option_control(bench: Bench, option: Option) -> dict[str, Any]:
    """The default is the blank, so that opening the page chooses nothing."""
    name, values = f"choices.{option.key}", bench.shown.inputs
    saved = bench.saved.get(name, "")
    blank = option.default(values) if option.default else ""
    rows = [
        ("" if key == blank and key != saved else key, capitalised(label), key == values[option.key])
        for key, label in option.labels.items()
    ]
    return {"name": name, "title": capitalised(option.name), "rows": rows}


def choice_note(bench: Bench, section: Section, choice: Choice, error: str) -> SafeString:
    """Empty while the choice doesn't apply, which hides its field."""
    if choice not in bench.progress.choices and not error:
        return SafeString()
    failing = (verdict for verdict in bench.verdicts(section) if verdict.status is Status.FAIL)
    ways = {way for verdict in failing for moved, way in verdict.moves if moved is choice}
    context: dict[str, Any] = {
        "read": how_read(bench.saved.get(f"choices.{choice.key}", ""), choice.unit),
        "suggests": bench.assignment.lab.suggestions != Suggestions.OFF,
        "error": error or bench.progress.errors.get(choice.key, ""),
        "outside": bench.shown.verdict_on(choice),
        "way": ways.pop() if len(ways) == 1 else 0,
        "withheld": bench.calculates and follows_a_step(choice) and choice in bench.progress.missing,
    }
    try:
        context["note"] = rich(fill(choice.note, bench.method.quantities, bench.shown.values))
        low, high = choice.range(bench.shown.values)
    except (MissingValue, DomainError):
        pass
    else:
        first, last = math.ceil(low / choice.step - 1e-9), math.floor(high / choice.step + 1e-9)
        context["span"] = f"{show(low)}…{with_unit(high, choice.unit)}"
        if first < last:
            context["slider"] = " ".join(f"{steps * choice.step:.10g}" for steps in (first, last, 1))
    return render_to_string("work/regions/choice.html", context)


def answer_note(bench: Bench, step: Step, error: str) -> SafeString:
    standing = bench.standings.get(step.key)
    changed = standing.outdated_by if standing else ()
    context = {
        "standing": standing,
        "tone": MARK_TONES[standing.mark.status] if standing and standing.mark else "",
        "first": bench.first_wrong == step.key,
        "read": how_read(bench.saved.get(f"answers.{step.key}", ""), step.unit),
        "text": bench.saved.get(f"answers.{step.key}", ""),
        "changed": [_named(key, bench) for key in changed],
        "limit": bench.assignment.lab.attempts,
        "error": error,
    }
    return render_to_string("work/regions/answer.html", context)


def _named(key: str, bench: Bench) -> str:
    quantity = bench.method.quantities.get(key)
    return rich(symbol_runs(quantity.symbol)) if quantity else str(bench.method.inputs[key].name)
