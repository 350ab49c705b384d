"""The new group's name and dates, for a course that is taught again."""

from datetime import timedelta

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.models import Group
from clutchlab.accounts.models import User
from clutchlab.site.text import TextField

from .deadlines import YEARS
from .group_forms import beside, name_is_taken, taken_name

A_YEAR = timedelta(weeks=52)  # so that a deadline keeps its day of the week


class NextYearForm(forms.Form):
    name = TextField(label=_("Name of the new group"), max_length=80)
    first = forms.DateField(
        label=_("Date of the first deadline"),
        widget=forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d"),
        help_text=_("The others move by as many days, and keep their time of day."),
    )
    archive = forms.BooleanField(label=_("Archive the old group"), required=False, initial=True)

    def __init__(self, data: QueryDict | None, *, group: Group, user: User) -> None:
        super().__init__(data, initial={"name": group.name})
        self.group, self.user = group, user
        deadlines = group.labs.exclude(deadline=None).values_list("deadline", flat=True)
        self.start = min((timezone.localdate(moment) for moment in deadlines), default=None)
        if self.start:
            self.initial["first"] = self.start + A_YEAR
        else:
            del self.fields["first"]
        if group.archived:
            del self.fields["archive"]

    def clean(self) -> None:
        data = self.cleaned_data
        if "first" in data and data["first"].year not in YEARS:
            self.add_error("first", gettext("Give a date in this century."))
        others = beside(self.group)
        if not data.get("archive"):
            others |= Group.objects.filter(pk=self.group.pk)
        if name_is_taken(data.get("name", ""), others):
            self.add_error("name", taken_name())

    @property
    def days(self) -> int:
        first = getattr(self, "cleaned_data", {}).get("first")
        return int((first - self.start).days) if first else A_YEAR.days
