"""What a teacher is asked before a file goes to Moodle."""

from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculations.models import Lab
from clutchlab.accounts.models import User
from reports.desk.rows import Row


class WorksheetForm(forms.Form):
    file = forms.FileField(label=_("The worksheet from Moodle"), max_length=255)


class PointsField(forms.DecimalField):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "maxlength": 12})

    def to_python(self, value: Any) -> Any:
        return super().to_python(str(value or "").replace(",", "."))


class ImportForm(forms.Form):
    """One grade above the item's maximum, or one unknown address, makes Moodle refuse the whole file."""

    maximum = PointsField(
        label=_("Maximum of the grade item in Moodle"),
        help_text=_("Grades are scaled to it. An item that the import creates has 100."),
        min_value=Decimal("0.01"),
        max_value=10_000,
        decimal_places=5,
        required=False,
    )
    without = forms.ModelMultipleChoiceField(
        User.objects.none(),
        label=_(
            "Moodle refuses the whole file over one address that it doesn’t know. Tick whom to leave out."
        ),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def __init__(self, data: QueryDict | None, *, lab: Lab, known: list[Row]) -> None:
        super().__init__(data, initial={"maximum": lab.max_grade})
        without: Any = self.fields["without"]
        without.queryset = User.objects.filter(pk__in=[row.student.pk for row in known])
        without.widget.choices = [(r.student.pk, f"{r.student.full_name}, {r.student.email}") for r in known]
