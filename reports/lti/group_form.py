"""Which group a course becomes."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.models import Group
from clutchlab.accounts.models import User
from clutchlab.site.text import TextField


def free_groups(teacher: User) -> QuerySet[Group]:
    return teacher.taught_groups.filter(archived=False, lti_course=None).order_by("-pk")


class GroupForm(forms.Form):
    group: forms.Field = forms.ModelChoiceField(
        None,
        label=_("Group"),
        required=False,
        blank=True,
        empty_label=_("A new group"),
        widget=forms.RadioSelect,
    )
    name = TextField(
        label=_("Name of the new group"),
        help_text=_("Title pages print it, as in AT-31."),
        max_length=80,
        required=False,
    )

    def __init__(self, data: QueryDict | None, *, teacher: User, title: str) -> None:
        super().__init__(data, initial={"group": "", "name": title[:80]})
        group: Any = self.fields["group"]
        group.queryset = free_groups(teacher)

    def clean(self) -> None:
        if not (self.errors or self.cleaned_data["group"] or self.cleaned_data["name"]):
            self.add_error("name", gettext("Name the new group."))
