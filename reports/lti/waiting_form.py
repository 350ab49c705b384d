"""The teacher's word on whose account is whose."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from clutchlab.accounts.models import User
from reports.exports.matching import match

from .identities import unlinked_students
from .models import Course, Member

NEW = "new"


def _described(person: User) -> str:
    return ", ".join(filter(None, [person.full_name, person.email]))


class WaitingForm(forms.Form):
    """A choice for each of the course's students who has no account yet. A likely one is only offered."""

    def __init__(self, data: QueryDict | None, *, course: Course) -> None:
        super().__init__(data)
        students = unlinked_students(course.platform).filter(memberships__group=course.group)
        self.students = {str(user.pk): user for user in sorted(students, key=lambda user: user.sort_key)}
        waiting = [(m, User(**m.waiting)) for m in course.members.filter(left_at=None) if m.waiting]
        waiting.sort(key=lambda pair: pair[1].sort_key)
        self.members = {f"member{member.pk}": member for member, _person in waiting}
        choices = [("", _("Decide later")), (NEW, _("A new account"))]
        choices += [(key, f"{_described(user)} ({user.username})") for key, user in self.students.items()]
        likely = match(
            [(person.full_name, person.email) for _m, person in waiting], [*self.students.values()]
        )
        for name, (_member, person), found in zip(self.members, waiting, likely, strict=True):
            self.fields[name] = forms.ChoiceField(
                label=_described(person),
                choices=choices,
                initial=found.student and found.student.pk,
                required=False,
                help_text=_("Only the name matches.") if found.student and not found.by_email else "",
            )

    def clean(self) -> None:
        chosen = [value for value in self.cleaned_data.values() if value in self.students]
        for name, value in list(self.cleaned_data.items()):
            if chosen.count(value) > 1:
                self.add_error(name, _("This account is chosen for someone else too."))

    def accounts(self) -> dict[Member, User | None]:
        return {self.members[name]: self.students.get(key) for name, key in self.cleaned_data.items() if key}
