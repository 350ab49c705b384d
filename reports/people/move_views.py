"""The page that moves a student, or adds them to one more group."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.models import Assignment, Group, Lab
from calculations.teaching.access import require_open
from calculations.teaching.services import enrol_known
from calculations.teaching.twins import twins_of
from clutchlab.accounts.access import SignedInRequest
from clutchlab.accounts.models import User
from clutchlab.site.requests import posted
from clutchlab.site.text import alphabetical

from .access import groups_in_reach, page_of, staff_required
from .moving import counterparts, move_student, same_task, work_in


class MoveForm(forms.Form):
    def __init__(self, *args: Any, work: list[Assignment], target: Group) -> None:
        super().__init__(*args)
        self.work, self.labs = work, {str(lab.pk): lab for lab in target.labs.all()}
        alike = counterparts([each.lab for each in work], list(self.labs.values()))
        for each in work:
            choices = [(key, self._label(lab, each.lab)) for key, lab in self.labs.items()]
            self.fields[f"lab_{each.lab_id}"] = forms.ChoiceField(
                label=f"{each.lab.number}. {each.lab.title} ({each.get_stage_display().lower()})",
                choices=[*choices, ("stay", _("Leave it in the old group"))],
                initial=alike[each.lab].pk if each.lab in alike else "stay",
            )

    def _label(self, lab: Lab, old: Lab) -> str:
        name = f"{lab.number}. {lab.title}"
        return name if same_task(lab, old) else _("%(lab)s (another task)") % {"lab": name}

    def clean(self) -> None:
        chosen = list(self.destinations().values())
        if len(set(chosen)) < len(chosen):
            raise forms.ValidationError(_("Two pieces of work can’t go to one lab."))

    def destinations(self) -> dict[Lab, Lab]:
        keys = {each.lab: self.cleaned_data.get(f"lab_{each.lab_id}") for each in self.work}
        return {old: self.labs[key] for old, key in keys.items() if key in self.labs}


@staff_required
def move(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    reach = groups_in_reach(request.user)
    group = get_object_or_404(reach, pk=pk)
    person = get_object_or_404(User, pk=student, memberships__group=group)
    others = sorted(reach.filter(archived=False).exclude(pk=pk), key=lambda other: alphabetical(other.name))
    target = next((other for other in others if str(other.pk) == request.GET.get("to")), None)
    context = {"group": group, "person": person, "others": others, "back": page_of(person, request.user)}
    if target is None:
        return render(request, "people/move.html", context)
    if "also" in request.POST:
        enrol_known(group=target, students=[person], actor=request.user)
        messages.success(request, _("%(student)s is now in both groups.") % {"student": person.full_name})
        return redirect(page_of(person, request.user))
    form = MoveForm(posted(request), work=work_in(group, person), target=target)
    if form.is_valid():
        require_open(group)
        move_student(
            student=person, source=group, target=target, labs=form.destinations(), actor=request.user
        )
        _report(request, person, target)
        return redirect(page_of(person, request.user))
    return render(request, "people/move.html", context | {"target": target, "form": form})


def _report(request: SignedInRequest, student: User, target: Group) -> None:
    words = {"student": student.full_name, "group": target.name}
    messages.success(request, _("%(student)s is moved to “%(group)s”.") % words)
    work = list(student.assignments.filter(lab__group=target).select_related("lab"))
    if twinned := [str(each.lab.number) for each in work if twins_of(each)]:
        text = _("A new classmate has the same data in these labs: %(numbers)s. The reviewer sees who.")
        messages.warning(request, text % {"numbers": ", ".join(twinned)})
    if lacking := target.labs.count() - len(work):
        messages.info(request, _("Labs where they still need a variant: %(count)d.") % {"count": lacking})
