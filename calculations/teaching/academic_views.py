"""The pages on which a teacher, or the student, gives the academic group."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.models import Group
from clutchlab.accounts import reach
from clutchlab.accounts.access import SignedInRequest, student_required, teacher_required
from clutchlab.accounts.models import User
from clutchlab.site.requests import next_page, page_methods, posted
from clutchlab.site.text import TextField

from .academic_groups import LONGEST, academic_groups_in, set_academic_group
from .access import own_group


class _NameForm(forms.Form):
    name = TextField(
        label=_("Academic group"),
        help_text=_("As title pages should print it, such as AT-31."),
        max_length=LONGEST,
        required=False,
    )


class _TicksForm(_NameForm):
    students: forms.Field = forms.ModelMultipleChoiceField(
        None,
        error_messages={
            "required": _("Tick the students who are in this academic group."),
            "invalid_choice": _("One of these students has just left the group. Tick the others again."),
        },
    )

    def __init__(self, data: Any, *, group: Group) -> None:
        super().__init__(data)
        students: Any = self.fields["students"]
        students.queryset = User.objects.filter(memberships__group=group)


@teacher_required
@page_methods
def academic_groups(request: SignedInRequest, pk: int) -> HttpResponse:
    group, teacher = own_group(request, pk), request.user
    form = _TicksForm(posted(request), group=group)
    if form.is_valid():
        ticked, name = list(form.cleaned_data["students"]), form.cleaned_data["name"]
        way = reach.of_teacher(teacher)
        set_academic_group(group=group, students=ticked, name=name, actor=teacher, way=way)
        messages.success(request, gettext("The changes are saved."))
        return redirect("teaching:academic_groups", pk)
    students = [place.student for place in group.memberships.select_related("student")]
    names = academic_groups_in(group, students)
    context = {
        "group": group,
        "form": form,
        "rows": [(student, names.get(student.pk)) for student in students],
        "ticked": (request.POST if form.is_bound else request.GET).getlist("students"),
    }
    return render(request, "teaching/academic_groups.html", context)


@student_required
@page_methods
def own_academic_group(request: SignedInRequest, pk: int) -> HttpResponse:
    student, way = request.user, reach.of_session(request)
    opened = Group.objects.filter(pk__in=reach.opened(way, student), memberships__student=student)
    group = get_object_or_404(opened, pk=pk)
    form = _NameForm(posted(request), initial={"name": academic_groups_in(group, [student]).get(student.pk)})
    back = next_page(request)
    if form.is_valid():
        name = form.cleaned_data["name"]
        set_academic_group(group=group, students=[student], name=name, actor=student, way=way)
        messages.success(request, gettext("The changes are saved."))
        return redirect(back)
    return render(request, "teaching/own_academic_group.html", {"group": group, "form": form, "back": back})
