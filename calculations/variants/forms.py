"""Forms for a table's name and the generator."""

import secrets
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.models import VariantTable
from clutchlab.accounts.models import User
from clutchlab.site.text import TextField

from .generator import KIND_NAMES, MOST
from .row_form import RowForm as RowForm
from .services import named_table


class NameForm(forms.Form):
    name = TextField(label=_("Name of the table"), max_length=200)

    def __init__(
        self, *args: Any, owner: User | None, table: VariantTable | None = None, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.owner, self.table = owner, table

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if named_table(name, self.owner) not in (None, self.table):
            raise forms.ValidationError(gettext("There is already a table with this name."))
        return name


def fresh_seed() -> str:
    return str(100_000 + secrets.randbelow(900_000))


class GenerateForm(NameForm):
    count = forms.IntegerField(
        label=_("Number of variants"),
        min_value=1,
        max_value=MOST,
        initial=40,
        help_text=_("Up to 2000 in a table."),
    )
    kinds = forms.MultipleChoiceField(
        label=_("Vehicles"),
        choices=list(KIND_NAMES.items()),
        initial=list(KIND_NAMES),
        widget=forms.CheckboxSelectMultiple,
    )
    seed = TextField(
        label=_("Seed"),
        max_length=50,
        initial=fresh_seed,
        help_text=_("Any word or number. The same seed and vehicles give the same variants again."),
    )
