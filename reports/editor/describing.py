"""An item as it stands for any variant: a few labelled lines, which can be compared."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from django.utils.html import format_html, format_html_join, linebreaks
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.editions.language.cases import fork_of, taking
from calculations.editions.language.printer import is_procedure
from calculations.formula import notation, writing
from calculations.formula.numbers import EXACT, show
from calculations.formula.text import as_string, capitalised, fill, heading, placeholders, symbol_runs
from calculations.formula.tree import Expr, Literal, Operand, Quantity, When, wrap
from calculations.formula.units import NONE, Unit
from calculations.formula.words import Words
from calculations.methods.inputs import Choice, Constant, Datum, Option
from calculations.methods.items import Check, Law, Prose, Section, Sizes, Status, Step
from calculations.methods.method import Method
from calculations.methods.parts import Question, Record
from reports.render.html import rich
from reports.render.mathml import mathml

Line = tuple[str, Any]
_MOST_CASES = 24
_A_CAR = {"vehicle": "car", "duty": "normal"}


def title_of(part: Any) -> str:
    match part:
        case Law():
            return capitalised(part.quantity.name)
        case Check():
            return _("Check: %(title)s") % {"title": part.title}
        case Section():
            return str(part.title)
        case Prose():
            return _("Sentence of the report")
        case Question():
            return _("Control question")
        case Record():
            return pgettext("edition", "Reference")
    return capitalised(part.name)


def in_words(template: Words, method: Method) -> str:
    """A text of the method with symbols in place of its values, and no citations."""
    fields: dict[str, Any] = dict.fromkeys(placeholders(template), "…") | dict.fromkeys(method.works, "")
    fields |= {key: symbol_runs(method.quantities[key].symbol) for key in fields.keys() & method.quantities}
    return as_string(fill(template, **fields)).replace(" .", ".").strip()


def essence(part: Any, method: Method) -> list[Line]:
    """What the item computes or allows."""
    match part:
        case Step() | Law() if is_procedure(part.formula):
            return [(_("Formula"), _("Found by a search or an integration"))]
        case Step() | Law():
            quantity = part.quantity if isinstance(part, Law) else part
            return [(_("Formula"), _by_case(method, quantity.unit, part.formula, of=quantity))]
        case Choice():
            usual = [] if part.usual is None else [(_("Default"), _by_case(method, part.unit, part.usual))]
            return [(_("Range"), _by_case(method, part.unit, part.low, part.high, of=part)), *usual]
        case Constant() | Datum() if part.default is not None:
            return [(_("Value"), _by_case(method, part.unit, part.default, of=part))]
        case Option() if part.default:
            return [(_("Value"), part.labels[part.default(_A_CAR)])]
        case Constant():
            return [(_("Value"), _("None, unless a lab sets it"))]
        case Datum():
            return [
                (_("Value"), format_html("{}: {}", rich(heading(part)), _("From the variant table").lower()))
            ]
        case Option():
            return [(_("Value"), _("From the variant table"))]
        case Check():
            return list(_limits(part, method))
        case Sizes():
            rows = ("×".join(show(size, EXACT) for size in row) for row in part.rows)
            return [("×".join(part.choices), "; ".join(rows))]
        case Prose():
            return [(_("Text"), in_words(part.text, method))]
        case Question() | Record():
            return [(_("Text"), str(part.text))]
        case Section():
            return [(_("Line of the task"), str(part.task))]
    return []


def in_full(part: Any, method: Method) -> list[Line]:
    lines = [(pgettext("edition", "Name"), title_of(part)), *essence(part, method)]
    if isinstance(part, Quantity):
        lines.insert(1, (_("Symbol"), rich(symbol_runs(part.symbol))))
    if isinstance(part, Quantity) and part.unit.label:
        lines.insert(2, (_("Unit"), str(part.unit.label)))
    if isinstance(part, Step):
        lines.append((_("Asked of students"), _("yes") if part.is_asked else _("no")))
    breaches = dict.fromkeys(limit.breach for limit, _side in part.limits) if isinstance(part, Check) else ()
    texts = [
        in_words(text, method) for text in (getattr(part, "lead", ""), getattr(part, "note", ""), *breaches)
    ]
    return [*lines, (_("Explanation"), "; ".join(filter(None, texts)))] if any(texts) else lines


def task_lines(method: Method) -> list[Line]:
    usual = _("The usual wording, which follows from the lab’s sections")
    texts = ((_("Aim"), method.aim), (pgettext("edition", "Task"), method.task))
    return [
        (label, SafeString(linebreaks(text, autoescape=True)) if text else usual) for label, text in texts
    ]


def case_label(when: When, method: Method) -> str:
    return in_words(str(when.label), method)


def _limits(check: Check, method: Method) -> Iterator[Line]:
    unit = check.value.unit if isinstance(check.value, Quantity) else check.unit
    yield _("What is checked"), _by_case(method, unit, check.value)
    for limit, side in check.limits:
        label = _("Lower limit") if side < 0 else _("Upper limit")
        label = _("Second upper limit") if limit is check.highest else label
        gravity = _("past it: a failure") if limit.status is Status.FAIL else _("past it: a remark")
        yield (
            label,
            format_html('{} <span class="about">{}</span>', _by_case(method, unit, limit.bound), gravity),
        )


def _cases(trees: list[Expr]) -> Iterator[tuple[tuple[When, ...], list[Expr]]]:
    family = fork_of(*trees)
    if not family:
        yield (), trees
    for when in family:
        for whens, found in _cases([taking(tree, family, when) for tree in trees]):
            yield (when, *whens), found


def _by_case(method: Method, unit: Unit, *operands: Operand, of: Quantity | None = None) -> SafeString:
    rows = []
    for whens, trees in islice(_cases(list(map(wrap, operands))), _MOST_CASES):
        nodes = [_written(tree, unit if tree is trees[-1] else NONE) for tree in trees]
        row = writing.joined(nodes, "…")
        row = writing.joined([notation.symbol(of.symbol), row], "=") if of else row
        rows.append((mathml(row, display=False), "; ".join(case_label(when, method) for when in whens)))
    return format_html_join("", '<div class="case">{} <span class="about">{}</span></div>', rows)


def _written(tree: Expr, unit: Unit) -> notation.Node:
    return writing.measure(tree.value, unit, EXACT) if isinstance(tree, Literal) else writing.symbolic(tree)
