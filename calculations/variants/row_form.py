"""The form of one variant."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula.numbers import EXACT, show
from calculations.methods.inputs import Datum, InputError, Option
from calculations.methods.variant import COLUMNS, OPTIONAL, REQUIRED, complete, default_of
from calculations.models import Variant
from calculations.tables.extra_columns import check_key, plain_datum
from calculations.tables.problems import Unreadable
from calculations.tables.values import read_extra, read_value
from calculations.tables.variants import Row
from clutchlab.site.text import TextField


def _field(column: Datum | Option) -> forms.Field:
    label, required = capfirst(column.name), column in REQUIRED
    if isinstance(column, Option):
        choices = [("", "—" if required else gettext("by default")), *column.labels.items()]
        return forms.ChoiceField(label=label, choices=choices, required=required)
    if column.key == "u_p":
        label = gettext("Transfer box ratio (1 if there is none)")
    return TextField(
        label=f"{label}, {column.unit}" if str(column.unit) else label,
        max_length=30,
        required=required,
        widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}),
    )


class RowForm(forms.Form):
    """A value is read just as a cell of an imported file is."""

    def __init__(
        self, posted: Any, *, variant: Variant | None, number: int, extra: Sequence[str] = ()
    ) -> None:
        data = variant.data if variant else {"number": number, "u_p": 1}
        initial: dict[str, Any] = {k: v if isinstance(v, str) else show(v, EXACT) for k, v in data.items()}
        initial |= {f"assumed_{key}": True for key in (variant.assumed if variant else ())}
        # Prefixed, so that no key can be taken for another field of the form.
        initial |= {f"extra_{key}": initial.pop(key, "") for key in extra}
        super().__init__(posted, initial=initial)
        self.extra = extra
        for key in extra:
            self.fields[f"extra_{key}"] = TextField(label=key, max_length=30, required=False)
        self.fields["new_key"] = TextField(label=_("Key of a new column"), max_length=30, required=False)
        self.fields["new_value"] = TextField(label=_("Its value"), max_length=30, required=False)
        self.guesses: list[str] = []
        for key, column in COLUMNS.items():
            self.fields[key] = _field(column)
            if key != "number":
                self.fields[f"assumed_{key}"] = forms.BooleanField(required=False)
        for column in OPTIONAL if variant else ():
            if isinstance(column, Datum) and isinstance(usual := default_of(column, data), int | float):
                self.fields[column.key].widget.attrs["placeholder"] = show(usual)

    def _pairs(self, columns: tuple[Datum | Option, ...]) -> list[tuple[Any, Any]]:
        return [(self[c.key], self[f"assumed_{c.key}"] if c.key != "number" else None) for c in columns]

    def required_fields(self) -> list[tuple[Any, Any]]:
        return self._pairs(REQUIRED)

    def optional_fields(self) -> list[tuple[Any, Any]]:
        return self._pairs(OPTIONAL)

    def extra_fields(self) -> list[tuple[Any, None]]:
        names = [*(f"extra_{key}" for key in self.extra), "new_key", "new_value"]
        return [(self[name], None) for name in names]

    def clean_new_key(self) -> str:
        typed = self.cleaned_data["new_key"]
        if bool(typed) != bool(self.data.get("new_value", "").strip()):
            raise forms.ValidationError(gettext("A new column needs both a key and a value."))
        try:
            return check_key(typed) if typed else ""
        except Unreadable as error:
            raise forms.ValidationError(str(error)) from None

    def _extra_values(self) -> dict[str, float]:
        fields = {key: f"extra_{key}" for key in self.extra}
        if new_key := self.cleaned_data.get("new_key"):
            fields[new_key] = "new_value"
        values: dict[str, float] = {}
        for key, field in fields.items():
            try:
                value, guess = read_extra(plain_datum(key), self.cleaned_data.get(field, ""))
            except Unreadable as error:
                self.add_error(field, str(error))
                continue
            values |= {} if value is None else {key: value}
            self.guesses += filter(None, [guess])
        return values

    def clean(self) -> None:
        data: dict[str, Any] = {}
        for key in [key for key in COLUMNS if key in self.cleaned_data]:
            try:
                value, guess = read_value(key, self.cleaned_data[key])
            except Unreadable as error:
                self.add_error(key, str(error))
                continue
            data |= {} if value is None else {key: value}
            self.guesses += filter(None, [guess])
        data |= self._extra_values()
        if self.errors:
            return
        try:
            complete(data)
        except InputError as error:
            self.add_error(error.key, str(error))
        self.row = Row(data, tuple(key for key in data if self.cleaned_data.get(f"assumed_{key}")))
