"""What an edition's entry changes in an item that its base has."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from calculations.editions.files.layout import LIMITS
from calculations.editions.language.functions import angle_unit
from calculations.editions.language.printer import is_procedure
from calculations.editions.language.scope import running_variables
from calculations.formula import units
from calculations.formula.text import escaped
from calculations.formula.tree import Expr, Quantity, signature, wrap
from calculations.methods.changes import Change, Drop, Replace
from calculations.methods.inputs import Choice, Constant, Datum, InputError, Option
from calculations.methods.items import Check, Finding, Law, Origin, Prose, Section, Sizes, Step
from calculations.methods.method import Method
from calculations.methods.parts import Question, Record

from . import texts
from .checks import is_a_gate, limits_from
from .soundness import lies_on_a_curve
from .tidying import may_drop_step, needed_elsewhere, refuse_others
from .values import Settings, numbers_in

EDITABLE: dict[type, tuple[str, ...]] = {
    Step: ("formula", "asked", "symbol", "name", "explanation", "dropped"),
    Law: ("formula", "explanation"),
    Choice: ("range", "default", "symbol", "name", "explanation"),
    Constant: ("value", "formula", "symbol", "name"),
    Datum: ("value", "formula", "symbol", "name"),
    Option: ("value", "name"),
    Check: (*LIMITS, "name", "explanation", "dropped"),
    Sizes: ("rows",),
    Section: ("name", "task"),
    Prose: ("text", "dropped"),
    Finding: ("dropped",),
    Question: ("text", "dropped"),
    Record: ("text", "dropped"),
}
_OWN = {"origin": Origin.EDITION, "source": "", "assumption": ""}


def changes_to(old: Any, settings: Settings, base: Method) -> Iterator[Change]:
    entry = settings.entry
    refuse_others(entry, settings.address, EDITABLE.get(type(old), ()))
    if entry.get("dropped"):
        if getattr(old, "gate", False):
            raise settings.error(is_a_gate(), "dropped")
        if isinstance(old, Step) and not may_drop_step(old.key):
            raise settings.error(needed_elsewhere(), "dropped")
        yield Drop(settings.address)
        return
    worded = entry.keys() & {"symbol", "name", "text", "task"}
    fields: dict[str, Any] = {name: texts.words(entry[name]) for name in worded}
    if isinstance(old, Section) and "task" in fields:
        fields["brief_task"] = ""
    if isinstance(old, Check | Section) and "name" in fields:
        fields["title"] = fields.pop("name")
        if isinstance(old, Check):
            fields["checked"] = ""
    match old:
        case Step() | Law():
            fields |= _formula(old, settings, base)
            if "formula" in fields and old.pattern and lies_on_a_curve(old):
                formula = old.pattern.undo(fields.pop("formula"))
                yield Replace(old.pattern.source.key, formula=formula, **_OWN)
        case Choice():
            fields |= _choice(old, settings)
        case Constant() | Datum():
            fields |= _constant(old, settings)
        case Option() if "value" in entry:
            fields["default"] = _option(old, settings)
        case Check():
            fields |= limits_from(settings, old)
        case Prose():
            fields |= {"text": texts.words(entry["text"], escaped), "neutral": ""}
        case Sizes():
            fields["rows"] = _rows(old, settings, base)
    yield Replace(settings.address, **fields)


def step_formula(settings: Settings, unit: units.Unit, old: Expr | None = None) -> Expr:
    formula = settings.tree("formula", old)
    if unit is units.DEGREE and angle_unit(formula) is units.RAD:
        raise settings.error(_("This gives radians. For degrees, write degrees(…) around it."), "formula")
    return formula


def _formula(old: Step | Law, settings: Settings, base: Method) -> dict[str, Any]:
    entry, fields = settings.entry, dict[str, Any]()
    quantity: Quantity = old.quantity if isinstance(old, Law) else old
    if "formula" in entry:
        if is_procedure(old.formula):
            message = _("“%(key)s” is found by a search or an integration, so it has no formula to change.")
            raise settings.error(message % {"key": old.key}, "formula")
        if isinstance(old, Law):
            settings = replace(settings, scope=settings.scope.plus(running_variables(old, base)))
        formula = step_formula(settings, quantity.unit, old.formula)
        if signature(formula) != signature(old.formula):
            fields = {"formula": formula, **_OWN}
    if "explanation" in entry:
        fields["lead"] = texts.lead(entry["explanation"])
    elif fields or "name" in entry:
        # The old sentence describes the old formula, under the old name.
        fields["lead"] = texts.lead(entry.get("name") or texts.in_each_language(quantity.name))
    if "asked" in entry:
        fields["given"] = not entry["asked"]
    return fields


def _choice(old: Choice, settings: Settings) -> dict[str, Any]:
    entry, fields = settings.entry, dict[str, Any]()
    low, high = wrap(old.low), wrap(old.high)
    if "range" in entry:
        low, high = settings.span(low, high)
        settings.check_possible("range", old, low, high)
        fields = {"low": low, "high": high, "note": "", "assumed": False}
        usual = numbers_in(wrap(old.usual), low, high) if old.usual is not None else ()
        if any(not least <= value <= most for value, least, most in usual):
            fields["usual"] = None
    if "default" in entry:
        fields["usual"] = settings.tree("default", (low + high) / 2 if old.usual is None else old.usual)
        settings.check_possible("default", old, settings.tree("default", low))
        settings.check_within(fields["usual"], low, high)
    if "explanation" in entry:
        fields["note"] = texts.template(entry["explanation"])
    return fields


def _constant(old: Constant | Datum, settings: Settings) -> dict[str, Any]:
    names = [name for name in ("value", "formula") if name in settings.entry]
    if not names:
        return {}
    if len(names) > 1:
        raise settings.error(_("The key “%(key)s” is used twice.") % {"key": old.key}, "formula")
    if isinstance(old, Datum) and old.default is None:
        raise settings.error(_from_the_table(old.key), names[0])
    default = settings.tree(names[0], old.default)
    settings.check_possible(names[0], old, default)
    return {"default": default, "assumed": False}


def _from_the_table(key: str) -> str:
    return _("“%(key)s” comes from the variant table, so an edition can’t set it.") % {"key": key}


def _option(old: Option, settings: Settings) -> Any:
    if old.default is None:
        raise settings.error(_from_the_table(old.key), "value")
    try:
        value = old.clean(settings.entry["value"])
    except InputError as error:
        raise settings.error(str(error), "value") from None
    return lambda _values: value


def _rows(old: Sizes, settings: Settings, base: Method) -> tuple[tuple[float, ...], ...]:
    rows = []
    for number, row in enumerate(settings.entry["rows"], 1):
        try:
            if len(row) != len(old.choices):
                raise InputError(_("It must give %(keys)s.") % {"keys": ", ".join(old.choices)})
            values = {key: base.choices[key].clean(size) for key, size in zip(old.choices, row, strict=True)}
            _check_shape(values, base)
        except InputError as error:
            message = _("Row %(row)s of the sizes: %(message)s")
            raise settings.error(message % {"row": number, "message": error}, "rows") from None
        rows.append(tuple(values.values()))
    return tuple(sorted(set(rows)))


def _check_shape(values: dict[str, float], base: Method) -> None:
    for requirement in (each for section in base.outline for each in section.requires):
        try:
            holds = requirement.holds(values)
        except KeyError:
            continue  # it is about more than a row gives
        if not holds:
            raise InputError(str(requirement.message))
