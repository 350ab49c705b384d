"""A group's students and their sign-in codes."""

from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.models import Group
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.accounts.models import User
from clutchlab.accounts.people_forms import PersonForm
from clutchlab.accounts.ways import PREFETCHED
from clutchlab.site.requests import is_repeated, posted
from clutchlab.site.stale import Shown

from . import hooks, membership_views, services
from .access import has_charge, in_charge_of, own_group
from .paste_form import PasteForm


def _members(group: Group) -> list[User]:
    ways = (f"student__{way}" for way in PREFETCHED)
    places = group.memberships.select_related("student").prefetch_related(*ways)
    return [membership.student for membership in places]


def _member(group: Group, pk: int) -> User:
    return get_object_or_404(User, pk=pk, memberships__group=group)


def _has_no_way_in(student: User) -> bool:
    return not (student.has_usable_password() or student.signs_in_outside)


def _needs_code(student: User) -> bool:
    return _has_no_way_in(student) and not (hasattr(student, "code") and student.code.valid)


@teacher_required
def students(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    form = PasteForm(posted(request))
    if form.is_valid():
        return hooks.take_pasted(request, group, form)
    members, managed = _members(group), in_charge_of(request.user, group)
    own = [member for member in members if member.pk in managed]
    context = {
        "group": group,
        "form": form,
        "students": members,
        "managed": managed,
        "without_code": sum(map(_needs_code, own)),
        "without_password": sum(map(_has_no_way_in, own)),
        "former": services.former_students(group),
    }
    return render(request, "teaching/students.html", context)


@teacher_required
def codes(request: SignedInRequest, pk: int) -> HttpResponse:
    group, who = own_group(request, pk), request.POST.get("who")
    members = _members(group)
    if wanted := {"without_code": _needs_code, "without_password": _has_no_way_in}.get(who or ""):
        managed = in_charge_of(request.user, group)
        chosen = [member for member in members if member.pk in managed and wanted(member)]
    else:
        chosen = [member for member in members if str(member.pk) == who]
    if not chosen or is_repeated(request):
        messages.info(request, _("Codes are shown only once. If they are lost, make new ones."))
        return redirect("teaching:students", pk)
    slips = services.give_codes(group=group, students=chosen, actor=request.user)
    return render(request, "teaching/codes.html", {"group": group, "slips": slips})


@teacher_required
def student(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    group = own_group(request, pk)
    person = _member(group, student)
    form = PersonForm(posted(request), initial=model_to_dict(person, list(PersonForm.base_fields)))
    shown, old_name = Shown(request, person, form.fields), person.full_name

    def write() -> None:
        services.edit_student(group=group, student=person, details=form.cleaned_data, actor=request.user)

    if form.is_valid() and shown.save(form, write):
        messages.success(request, _("The changes are saved."))
        if person.full_name != old_name and person.assignments.filter(submissions__isnull=False).exists():
            messages.info(request, _("Reports already handed in are being reissued with the corrected name."))
        return redirect("teaching:students", pk)
    context = {
        "group": group,
        "person": person,
        "form": form,
        "seen": shown.seen,
        "managed": has_charge(request.user, [person]),
        "work": person.assignments.filter(lab__group=group).select_related("lab").order_by("lab__number"),
        "other_groups": request.user.taught_groups.filter(memberships__student=person).exclude(pk=pk),
    }
    return render(request, "teaching/student.html", context)


@teacher_required
def student_remove(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    group = own_group(request, pk)
    person = _member(group, student)
    if request.method == "POST":
        return membership_views.remove(request, group, person)
    return redirect("teaching:students", pk)


@teacher_required
def student_readmit(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    group = own_group(request, pk)
    person = get_object_or_404(services.former_students(group), pk=student)
    if request.method == "POST":
        return membership_views.readmit(request, group, person)
    return redirect("teaching:students", pk)
