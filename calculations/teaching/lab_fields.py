"""The fields of a lab's settings."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.models import Mode, ReportForm, Reveal, Suggestions
from clutchlab.site.text import TextField

from .constants_form import typed
from .deadlines import MomentField
from .labs import MAX_NUMBER


class PercentField(forms.FloatField):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "maxlength": 12})

    def prepare_value(self, value: Any) -> Any:
        return typed(value) if isinstance(value, int | float) else value

    def to_python(self, value: Any) -> Any:
        return super().to_python(str(value or "").replace(",", ".").strip(" %"))


class LabFields(forms.Form):
    number = forms.IntegerField(label=_("Lab number"), min_value=1, max_value=MAX_NUMBER)
    title = TextField(label=_("Topic of the lab"), max_length=200)
    table: forms.Field = forms.ModelChoiceField(None, label=_("Variant table"), empty_label=None)
    teacher: forms.Field = forms.ModelChoiceField(
        None, label=_("Teacher on the title page"), empty_label=None
    )
    deadline = MomentField(label=_("Deadline"), required=False)
    method = forms.ChoiceField(label=pgettext_lazy("lab setting", "Method"))
    preset = forms.ChoiceField(label=_("Set of sections"), widget=forms.RadioSelect)
    sections = forms.MultipleChoiceField(
        label=_("Sections"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text=_("Sections that a chosen one builds on are added to it."),
    )
    mode = forms.ChoiceField(label=_("Who calculates"), choices=Mode.choices, widget=forms.RadioSelect)
    tolerance = PercentField(
        label=_("Tolerance, per cent"),
        min_value=0.1,
        max_value=20,
        error_messages=dict.fromkeys(
            ["min_value", "max_value"], _("The tolerance must be from 0.1 to 20: everyone has to round.")
        ),
        help_text=_("How far an answer may be from the exact value."),
    )
    attempts = forms.IntegerField(
        label=pgettext_lazy("lab setting", "Attempts"),
        min_value=0,
        max_value=20,
        help_text=_("How many wrong answers a student may check at each step."),
    )
    reveal = forms.ChoiceField(
        label=_("The worked solution opens"),
        choices=Reveal.choices,
        help_text=_("If it opens on submitting, a student whose work you return will have seen the answers."),
    )
    suggestions = forms.ChoiceField(
        label=_("Suggested designs"),
        choices=Suggestions.choices,
        help_text=_("A starting point: sections left just as suggested cost up to 40 points."),
    )
    require_conclusions = forms.BooleanField(
        label=_("Students must write their own conclusions"), required=False
    )
    max_grade = forms.IntegerField(
        label=_("Highest grade"), min_value=1, max_value=1000, help_text=_("Such as 5, 12 or 100.")
    )
    form = forms.ChoiceField(
        label=_("Kind of report"),
        choices=ReportForm.choices,
        help_text=_("The brief one has the data, the working and the conclusions, in half the pages."),
    )
    drawings = forms.BooleanField(
        label=_("Students may download part drawings (PDF and DXF)"),
        required=False,
        help_text=_("Only while the worked solution is open to them."),
    )
    hidden = forms.BooleanField(label=_("Hide from students until it is ready"), required=False)
    whole = forms.BooleanField(
        widget=forms.HiddenInput, required=False
    )  # sent by a page that has every field
