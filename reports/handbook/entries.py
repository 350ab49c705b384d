"""A section's formulas, checks and remarks, as the page shows them."""

from dataclasses import dataclass, field

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.formula import notation, writing
from calculations.formula.text import Rich, capitalised, plain, symbol_runs
from calculations.formula.tree import Expr, Numeric, Quantity, When, wrap
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import Check, Finding, Law, Limit, Origin, Prose, Section, Step
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from calculations.methods.verdicts import limits_of
from reports.render.html import rich
from reports.render.mathml import mathml

from .general import citations, condition, each_case, in_symbols, quotes_values
from .parts import Case, Term, displayed, legend, written


@dataclass(frozen=True)
class Breach:
    status: str
    side: str
    meaning: SafeString
    advice: SafeString


@dataclass
class Entry:
    kind: str  # names its template
    key: str = ""
    title: SafeString | None = None
    text: SafeString | None = None
    only: SafeString | None = None  # the case that it belongs to
    unit: str = ""
    cases: list[Case] = field(default_factory=list)
    legend: list[Term] = field(default_factory=list)
    origin: str = ""
    source: str = ""
    citation: str = ""
    assumption: SafeString | None = None
    numeric: bool = False
    breaches: list[Breach] = field(default_factory=list)
    gate: bool = False
    method: Method = NEWEST

    @property
    def names_a_quantity(self) -> bool:
        """A law's key is no use in a command; a check that shares a key leaves the q- anchor to its owner."""
        return self.key in self.method.quantities


def _only(when: When | None, method: Method) -> SafeString | None:
    return rich(condition(when, method=method)) if when else None


def remark(prose: Prose, method: Method = NEWEST) -> Entry | None:
    """None for a remark that is about one variant's numbers."""
    if (prose.when and quotes_values(prose.text)) or (isinstance(prose, Finding) and prose.work_out):
        return None
    return Entry("remark", text=rich(in_symbols(prose.text, method)), only=_only(prose.when, method))


def formula_entry(item: Step | Law, section: Section, method: Method = NEWEST) -> Entry:
    quantity: Quantity = item.quantity if isinstance(item, Law) else item
    is_borrowed = item.origin in (Origin.PUBLISHED, Origin.REBUILT)
    source = item.source or next(iter(section.sources), "") if is_borrowed else ""
    entry = Entry(
        "formula",
        quantity.key,
        rich(plain(capitalised(quantity.name))),
        rich(in_symbols(item.lead, method)) if item.lead else None,
        _only(item.when, method),
        str(quantity.unit),
        legend=legend([item.formula], method),
        origin=item.origin.value,
        source=source,
        citation=citations(method).get(source, ""),
        assumption=rich(in_symbols(item.assumption, method)) if item.assumption else None,
        method=method,
    )
    symbol = notation.symbol(quantity.symbol)
    for whens, (formula,) in each_case(item.formula):
        if any(isinstance(node, Numeric) for node in formula.walk()):
            entry.numeric = True
            entry.cases.append(displayed(notation.row(symbol), *whens, method=method))
        else:
            entry.cases.append(
                displayed(writing.joined([symbol, written(formula)], "="), *whens, method=method)
            )
    return entry


def check_entry(check: Check, method: Method = NEWEST) -> Entry:
    limits = limits_of(check)
    bounds = [wrap(limit.bound) for limit, _ in limits]
    title = in_symbols(gettext("We check {what}"), what=plain(check.as_object))
    return Entry(
        "check",
        check.key,
        rich(title),
        only=_only(check.when, method),
        cases=[
            displayed(_condition_row(check, formulas[0], formulas[1:]), *whens, method=method)
            for whens, formulas in each_case(check.value, *bounds)
        ],
        legend=legend([check.value, *bounds], method),
        breaches=[_breach(check, limit, side, method) for limit, side in check.limits],
        gate=check.gate,
        method=method,
    )


def _condition_row(check: Check, value: Expr, bounds: list[Expr]) -> notation.Row:
    unit = value.unit if isinstance(value, Quantity) else check.unit
    nodes = [writing.symbolic(value)]
    for (limit, side), bound in zip(limits_of(check), bounds, strict=True):
        node = written(bound, unit)
        if len(bounds) == 1 and isinstance(bound, Constant) and isinstance(bound.default, int | float):
            node = writing.joined([node, written(wrap(bound.default), bound.unit)], "=")
        if side < 0 and len(bounds) == 2:
            nodes = [node, notation.Operator("<" if limit.strict else "≤"), *nodes]
        else:
            nodes += [notation.Operator(("><" if limit.strict else "≥≤")[side > 0]), node]
    return notation.row(*nodes)


def _breach(check: Check, limit: Limit, side: int, method: Method) -> Breach:
    up, down = (check.rises_with, check.falls_with)[::-side]
    if limit.mended_by is not None:
        up, down = (tuple(choice for choice in way if choice in limit.mended_by) for way in (up, down))
    if up and down:
        advice = gettext("To mend this, raise {up}, or lower {down}.")
    elif up:
        advice = gettext("To mend this, raise {up}.")
    else:
        advice = gettext("To mend this, lower {down}.") if down else ""
    if check.levers:
        advice += " " + gettext("Which way {levers} should go depends on the design; the report says.")
    words = {"up": _symbols(up), "down": _symbols(down), "levers": _symbols(check.levers)}
    return Breach(
        limit.status.value,
        _place(check, limit, side),
        rich(in_symbols(limit.breach, method)),
        rich(in_symbols(advice.strip(), method, **words)),
    )


def _place(check: Check, limit: Limit, side: int) -> str:
    if limit is check.highest:
        bound = mathml(written(wrap(limit.bound)), display=False)
        return format_html(gettext("Above {bound}"), bound=bound)
    return gettext("Above the limit") if side > 0 else gettext("Below the limit")


def _symbols(choices: tuple[Choice, ...]) -> Rich:
    return tuple(run for choice in choices for run in (*plain(", "), *symbol_runs(choice.symbol)))[1:]
