"""The fields of a formula or a range: one for all variants, or one for each case."""

from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.editions.edition import Entry
from calculations.editions.errors import EditionError
from calculations.editions.language.cases import named_fork_of, taking
from calculations.editions.language.parser import parse
from calculations.editions.language.printer import printed
from calculations.editions.language.scope import BY_CLASS, Family, Scope
from calculations.editions.settings import cleaned
from calculations.formula.text import capitalised
from calculations.formula.tree import Expr, Literal, When, signature
from calculations.formula.units import NONE

from .slots import Slot, Typed, as_typed

SAME = "same"


@dataclass(kw_only=True)
class Formula(Slot):
    scope: Scope
    original: list[Expr] = field(default_factory=list)  # one tree, or a range's two; none for a new item
    current: list[Expr] = field(default_factory=list)
    ends: int = 1
    may_go_by_class: bool = False
    when_empty: Any = EditionError  # the setting that empty fields give
    template = "editor/slots/formula.html"

    @property
    def families(self) -> dict[str, Family]:
        """The ways in which it may be split into cases, by the names of those."""
        found = [named_fork_of(*self.original), named_fork_of(*self.current)]
        found += [BY_CLASS] if self.may_go_by_class else []
        return {SAME: (), **{"-".join(self.scope.names(family)): family for family in found[::-1] if family}}

    def names(self, way: str, when: When | None) -> list[str]:
        middle = f"_{list(self.families).index(way)}_{self.scope.name_of(when)}" if when else ""
        return [f"{self.name}{middle}{end}" for end in (("_from", "_to") if self.ends == 2 else ("",))]

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        given = entry.get(self.name)
        spelled = [] if given is None or given is False or isinstance(given, dict) else _listed(given)
        found: dict[str, forms.Field] = {}
        for way, family in self.families.items():
            for when in family or [None]:
                texts = self._texts(family, when) if when or not spelled else list(map(_as_given, spelled))
                for name, text, label in zip(self.names(way, when), texts, self._labels(when), strict=True):
                    found[name] = self._text_field(text, label=label)
        if len(self.families) > 1:
            chosen = "-".join(self.scope.names(named_fork_of(*self.current))) if not spelled else ""
            ways = [(way, self._way_label(family)) for way, family in self.families.items()]
            found[f"{self.name}_by"] = forms.ChoiceField(choices=ways, initial=chosen or SAME, required=False)
        return found

    def _way_label(self, family: Family) -> str:
        if not family:
            return _("The same for all variants")
        if family == BY_CLASS:
            return _("By class of vehicle")
        return _("By case: %(cases)s") % {"cases": " / ".join(str(when.label)[:40] for when in family)}

    def _labels(self, when: When | None) -> list[str]:
        case = capitalised(when.label) if when else str(self.label)
        if self.ends == 1:
            return [case]
        return [_("%(case)s, from") % {"case": case}, _("%(case)s, to") % {"case": case}]

    def _texts(self, family: Family, when: When | None) -> list[str]:
        """A field for all variants starts with the first case."""
        if when is None and (family := named_fork_of(*self.current)):
            when = family[0]
        trees = [taking(tree, family, when) if when else tree for tree in self.current]
        return [as_typed(printed(tree, self.scope)) for tree in trees] or [""] * self.ends

    def way(self, typed: Typed) -> str:
        return typed.get(f"{self.name}_by") or SAME

    def read(self, typed: Typed) -> Any:
        way = self.way(typed)
        family = self.families[way]
        names = {when: self.names(way, when) for when in family or [None]}
        if self.when_empty is not EditionError and not any(typed[n] for each in names.values() for n in each):
            return self.when_empty
        values, is_changed = {}, {}
        for when, own in names.items():
            trees = [self._parsed(typed[name], name) for name in own]
            was = [taking(tree, family, when) if when else tree for tree in self.original]
            ends = [_stored(tree, typed[name]) for tree, name in zip(trees, own, strict=True)]
            case = self.scope.name_of(when) if when else ""
            values[case] = ends if self.ends == 2 else ends[0]
            is_changed[case] = signature(tuple(trees)) != signature(tuple(was))
        if not any(is_changed.values()):
            return None
        if family and signature(family) == signature(named_fork_of(*self.original)):
            values = {case: value for case, value in values.items() if is_changed[case]}
        return cleaned("", self.name, values if family else values[""])

    def _parsed(self, text: str, name: str) -> Expr:
        try:
            return parse(text, self.scope)
        except EditionError as error:
            error.field, error.case = self.name, name
            raise

    def field_for(self, error: EditionError, typed: Typed) -> str:
        way = self.way(typed)
        names = [(when, name) for when in self.families[way] or [None] for name in self.names(way, when)]
        named = (name for when, name in names if error.case in (name, when and self.scope.name_of(when)))
        return next(named, names[0][1])


def _listed(given: Any) -> list[Any]:
    return given if isinstance(given, list) else [given]


def _as_given(given: Any) -> str:
    return given if isinstance(given, str) else as_typed(given)


def _stored(tree: Expr, text: str) -> float | str:
    """A formula keeps the teacher's spelling."""
    if not isinstance(tree, Literal) or tree.unit is not NONE:
        return text
    return int(tree.value) if float(tree.value).is_integer() and abs(tree.value) < 1e15 else tree.value
