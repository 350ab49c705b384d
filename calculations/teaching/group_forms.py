from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.models import Group
from clutchlab.accounts.models import Role, User
from clutchlab.site.text import TextField


def name_is_taken(name: str, others: QuerySet[Group]) -> bool:
    """An archived group's name is free."""
    return any(group.name.casefold() == name.casefold() for group in others.filter(archived=False))


def beside(group: Group) -> QuerySet[Group]:
    """The other groups of this one's teachers, from which its name must tell it."""
    return Group.objects.filter(teachers__in=group.teachers.filter(is_active=True)).exclude(pk=group.pk)


def taken_name() -> str:
    return gettext("You or another teacher of the group already have an open group with this name.")


class GroupForm(forms.Form):
    name = TextField(label=_("Group name"), max_length=80, help_text=_("As it should stand on title pages."))

    def __init__(self, *args: Any, others: QuerySet[Group], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.others = others

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if name_is_taken(name, self.others):
            raise forms.ValidationError(taken_name())
        return name


class AddTeacherForm(forms.Form):
    teacher = forms.ModelChoiceField(User.objects.none(), label=_("Add a teacher"), empty_label=_("Choose…"))

    def __init__(self, *args: Any, group: Group, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        free = User.objects.filter(role=Role.TEACHER, is_active=True).exclude(taught_groups=group)
        self.group = group
        field: Any = self.fields["teacher"]
        field.queryset = free
        self.candidates = sorted(free, key=lambda teacher: teacher.sort_key)
        field.widget.choices = [("", field.empty_label), *((t.pk, t.full_name) for t in self.candidates)]

    def clean_teacher(self) -> User:
        teacher: User = self.cleaned_data["teacher"]
        if not self.group.archived and name_is_taken(self.group.name, teacher.taught_groups.all()):
            message = gettext("%(name)s already has an open group with this name. Rename this one first.")
            raise forms.ValidationError(message % {"name": teacher.full_name})
        return teacher
