"""Who teaches a group: changed by its own teachers, or by an administrator."""

from typing import Any

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.models import Group
from clutchlab.accounts.access import SignedInRequest, admin_required, teacher_required
from clutchlab.accounts.models import User
from clutchlab.accounts.reach import marks_of
from clutchlab.accounts.ways import PREFETCHED, ways_in
from clutchlab.site.text import alphabetical

from . import services
from .access import RefusedError, own_group, require_open
from .group_forms import AddTeacherForm


def teachers_context(group: Group) -> dict[str, Any]:
    teachers = sorted(group.teachers.all(), key=lambda teacher: teacher.sort_key)
    return {"group": group, "teachers": teachers, "teacher_form": AddTeacherForm(group=group)}


def _change_teachers(request: SignedInRequest, group: Group) -> None:
    leaving = next((t for t in group.teachers.all() if str(t.pk) == request.POST.get("remove")), None)
    form = AddTeacherForm(request.POST, group=group)
    try:
        if leaving:
            services.remove_teacher(group=group, teacher=leaving, actor=request.user)
        elif form.is_valid():
            services.add_teacher(group=group, teacher=form.cleaned_data["teacher"], actor=request.user)
        else:
            raise RefusedError(_("Choose a teacher from the list."))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return
    messages.success(request, _("The group’s teachers are changed."))
    if leaving and (count := _without_a_way_in(group)):
        text = _(
            "Codes of a teacher who has left don’t open the group. Students who need a new one: %(count)s."
        )
        messages.warning(request, text % {"count": count})


def _without_a_way_in(group: Group) -> int:
    students, marks = User.objects.filter(memberships__group=group), marks_of(group.pk)
    return sum(not ways_in(student, marks).exist for student in students.prefetch_related(*PREFETCHED))


@teacher_required
def co_teachers(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    if request.method == "POST":
        require_open(group)
        _change_teachers(request, group)
    if not group.teachers.contains(request.user):
        return redirect("teaching:groups")
    return redirect("teaching:group_settings", pk)


@admin_required
def staffing(request: SignedInRequest) -> HttpResponse:
    groups = Group.objects.annotate(size=Count("memberships")).prefetch_related("teachers")
    rows = [(group, [teacher for teacher in group.teachers.all() if teacher.is_active]) for group in groups]
    rows.sort(key=lambda row: (row[0].archived, bool(row[1]), alphabetical(row[0].name)))
    return render(request, "teaching/staffing.html", {"rows": rows})


@admin_required
def group_staff(request: SignedInRequest, pk: int) -> HttpResponse:
    """An archived group too: if its teacher has left, nobody else could restore it."""
    group = get_object_or_404(Group, pk=pk)
    if request.method == "POST":
        _change_teachers(request, group)
        return redirect("teaching:group_staff", pk)
    return render(request, "teaching/group_staff.html", teachers_context(group))
