"""The details of a person and of the institution."""

from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from clutchlab.site.text import TextField

from .models import Institution

REGIONS = ("Africa/", "America/", "Asia/", "Atlantic/", "Australia/", "Europe/", "Indian/", "Pacific/", "UTC")


@cache
def time_zones() -> list[tuple[str, str]]:
    return [
        (name, name.replace("_", " ")) for name in sorted(available_timezones()) if name.startswith(REGIONS)
    ]


class PersonForm(forms.Form):
    last_name = TextField(label=_("Surname"), max_length=150)
    first_name = TextField(label=_("Given name"), max_length=150)
    patronymic = TextField(label=_("Patronymic"), max_length=150, required=False)
    email = forms.EmailField(
        label=_("Email"),
        max_length=254,
        required=False,
        help_text=_("Optional. For notices and for resetting a password, where mail is set up."),
    )


class InstitutionForm(forms.ModelForm):
    ministry = TextField(label=_("Ministry"), max_length=200, required=False)
    name = TextField(label=_("Name of the institution"), max_length=200)
    department = TextField(
        label=_("Department"),
        max_length=200,
        required=False,
        help_text=_("In full, such as “Department of Automobiles and Tractors”."),
    )
    subject = TextField(label=_("Subject"), max_length=200, required=False)
    city = TextField(label=_("City"), max_length=80, required=False)
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=time_zones,
        help_text=_("Deadlines are typed and shown in it. Those already set keep their moment in time."),
    )

    class Meta:
        model = Institution
        fields = ["ministry", "name", "department", "subject", "city", "time_zone"]
