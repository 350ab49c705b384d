"""A section's formulas, checks and remarks, as the page shows them."""

from dataclasses import dataclass, field

from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.formula import notation, writing
from calculations.formula.text import Rich, capitalised, plain, symbol_runs
from calculations.formula.tree import Expr, Numeric, Quantity, When, wrap
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import Check, Law, Limit, Origin, Prose, Section, Step
from calculations.methods.registry import QUANTITIES
from calculations.methods.verdicts import limits_of
from reports.render.html import rich

from .general import CITATIONS, condition, each_case, in_symbols, quotes_values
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

    @property
    def names_a_quantity(self) -> bool:
        """A law's key is no use in a command; a check that shares a key leaves the q- anchor to its owner."""
        return self.key in QUANTITIES


def _only(when: When | None) -> SafeString | None:
    return rich(condition(when)) if when else None


def remark(prose: Prose) -> Entry | None:
    """None for a remark that is about one variant's numbers."""
    if prose.when and quotes_values(prose.text):
        return None
    return Entry("remark", text=rich(in_symbols(prose.text)), only=_only(prose.when))


def formula_entry(item: Step | Law, section: Section) -> Entry:
    quantity: Quantity = item.quantity if isinstance(item, Law) else item
    source = "" if item.origin is Origin.ASSUMED else item.source or section.sources[0]
    entry = Entry(
        "formula",
        quantity.key,
        rich(plain(capitalised(quantity.name))),
        rich(in_symbols(item.lead)) if item.lead else None,
        _only(item.when),
        str(quantity.unit),
        legend=legend([item.formula]),
        origin=item.origin.value,
        source=source,
        citation=CITATIONS.get(source, ""),
        assumption=rich(in_symbols(item.assumption)) if item.assumption else None,
    )
    symbol = notation.symbol(quantity.symbol)
    for whens, (formula,) in each_case(item.formula):
        if any(isinstance(node, Numeric) for node in formula.walk()):
            entry.numeric = True
            entry.cases.append(displayed(notation.row(symbol), *whens))
        else:
            entry.cases.append(displayed(writing.joined([symbol, written(formula)], "="), *whens))
    return entry


def check_entry(check: Check) -> Entry:
    limits = limits_of(check)
    bounds = [wrap(limit.bound) for limit, _ in limits]
    title = in_symbols(gettext("We check {what}"), what=in_symbols(check.title))
    return Entry(
        "check",
        check.key,
        rich(title),
        only=_only(check.when),
        cases=[
            displayed(_condition_row(check, formulas[0], formulas[1:]), *whens)
            for whens, formulas in each_case(check.value, *bounds)
        ],
        legend=legend([check.value, *bounds]),
        breaches=[_breach(check, limit, side) for limit, side in limits],
        gate=check.gate,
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


def _breach(check: Check, limit: Limit, side: int) -> Breach:
    up, down = (check.rises_with, check.falls_with)[::-side]
    if up and down:
        advice = gettext("To mend this, raise {up}, or lower {down}.")
    elif up:
        advice = gettext("To mend this, raise {up}.")
    else:
        advice = gettext("To mend this, lower {down}.") if down else ""
    return Breach(
        limit.status.value,
        gettext("Above the limit") if side > 0 else gettext("Below the limit"),
        rich(in_symbols(limit.breach)),
        rich(in_symbols(advice, up=_symbols(up), down=_symbols(down))),
    )


def _symbols(choices: tuple[Choice, ...]) -> Rich:
    return tuple(run for choice in choices for run in (*plain(", "), *symbol_runs(choice.symbol)))[1:]
