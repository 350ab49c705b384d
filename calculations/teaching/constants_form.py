"""A lab's constants and limits. An empty field means the method's own value."""

from collections.abc import Iterator
from dataclasses import dataclass

from django import forms
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.formula import notation
from calculations.formula.numbers import EXACT, decimal_mark, show
from calculations.formula.tree import Cases, Expr, wrap
from calculations.marking.reading import UnreadableError, read_number
from calculations.method_store import method_for
from calculations.methods.inputs import Constant, InputError, Option
from calculations.methods.variant import complete, default_of
from calculations.models import Lab
from calculations.tables.shipped import shipped_rows
from clutchlab.site.text import TextField

from .trial import try_constants


def typed(value: float) -> str:
    """A number as it can be typed back."""
    return f"{value:.12g}".replace(".", decimal_mark())


def _default_text(formula: Expr) -> str:
    if isinstance(formula, Cases):
        branches = zip(formula.conditions, formula.branches, strict=False)
        return "; ".join(f"{when.label} — {_default_text(branch)}" for when, branch in branches)
    try:
        return show(formula.evaluate({}), EXACT)
    except KeyError:
        return _("depends on the variant")


def _field(item: Constant | Option) -> forms.Field:
    label = capfirst(str(item.name))
    if isinstance(item, Option):
        usual = item.labels[str(default_of(item, complete(shipped_rows("a1")[1])))]
        choices = [("", usual), *((key, text) for key, text in item.labels.items() if text is not usual)]
        help_text = _("Default: %(value)s") % {"value": usual}
        return forms.ChoiceField(label=label, choices=choices, required=False, help_text=help_text)
    if item.default is None:
        help_text = _("Checked only if you set it")
    else:
        help_text = _("Default: %(value)s") % {"value": _default_text(wrap(item.default))}
    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})
    return TextField(label=label, max_length=40, required=False, help_text=help_text, widget=widget)


@dataclass(frozen=True)
class Line:
    field: forms.BoundField
    symbol: notation.Symbol | None
    unit: str


class ConstantsForm(forms.Form):
    def __init__(self, data: QueryDict | None, *, lab: Lab) -> None:
        initial = {
            key: value if isinstance(value, str) else typed(value) for key, value in lab.constants.items()
        }
        super().__init__(data, initial=initial)
        self.lab = lab
        self.method = method_for(lab.method)
        sections = self.method.with_needs(lab.sections)
        self.groups = [(str(section.title), section.constants) for section in sections if section.constants]
        self.groups.append((_("General"), self.method.common))
        self.items = {item.key: item for _title, items in self.groups for item in items}
        self.fields = {key: _field(item) for key, item in self.items.items()}
        self.constants: dict[str, float | str] = {}
        self.warnings: list[str] = []

    def clean(self) -> None:
        for key, text in list(self.cleaned_data.items()):
            item = self.items[key]
            try:
                if text:
                    given = text if isinstance(item, Option) else read_number(text, item.unit)
                    self.constants[key] = item.clean(given)
            except UnreadableError:
                self.add_error(
                    key, _("“%(text)s” can’t be read as a value of this quantity.") % {"text": text}
                )
            except InputError as error:
                self.add_error(key, str(error))
        if self.errors:
            return
        try:
            self.warnings = try_constants(self.lab.table_id, self.lab.sections, self.constants, self.method)
        except InputError as error:
            self.add_error(error.key if error.key in self.fields else None, str(error))

    def sections(self) -> Iterator[tuple[str, list[Line]]]:
        for title, items in self.groups:
            yield title, [self._line(item) for item in items]

    def _line(self, item: Constant | Option) -> Line:
        field = self[item.key]
        look = "form-select" if isinstance(item, Option) else "form-control"
        field.field.widget.attrs["class"] = f"{look} is-invalid" if field.errors else look
        if isinstance(item, Option):
            return Line(field, None, "")
        return Line(field, notation.symbol(item.symbol), str(item.unit))
