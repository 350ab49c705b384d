"""The administrator's pages about students, for an account that no one teacher has charge of."""

from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.teaching.details import set_details
from calculations.teaching.history import record
from calculations.teaching.locks import lock_students
from clutchlab.accounts.access import SignedInRequest, admin_required
from clutchlab.accounts.codes import Slip, issue_codes
from clutchlab.accounts.models import User
from clutchlab.accounts.people_forms import PersonForm
from clutchlab.site.locks import in_turn
from clutchlab.site.requests import is_repeated, posted
from reports.work.reissuing import reissue

from .access import groups_of, reachable_student, students_in_reach
from .searching import MOST, search


@admin_required
def find(request: SignedInRequest) -> HttpResponse:
    query = request.GET.get("q", "")
    found = search(students_in_reach(request.user), query) if query.strip() else []
    return render(request, "people/find.html", {"query": query, "found": found, "cut": len(found) == MOST})


@admin_required
def person(request: SignedInRequest, pk: int) -> HttpResponse:
    student = reachable_student(request.user, pk)
    form = PersonForm(posted(request), initial=model_to_dict(student, list(PersonForm.base_fields)))
    if form.is_valid():
        _correct(student=student, details=form.cleaned_data, actor=request.user)
        messages.success(request, _("The changes are saved."))
        return redirect("people:person", pk)
    places = student.memberships.select_related("group")
    return render(request, "people/person.html", {"person": student, "form": form, "places": places})


@admin_required
def code(request: SignedInRequest, pk: int) -> HttpResponse:
    student = reachable_student(request.user, pk)
    if request.method != "POST" or not student.is_active:
        return redirect("people:person", pk)
    if is_repeated(request):
        messages.info(request, _("Codes are shown only once. If they are lost, make new ones."))
        return redirect("people:person", pk)
    return render(
        request,
        "people/code.html",
        {"person": student, "slips": _give_code(student=student, actor=request.user)},
    )


@in_turn()
def _correct(*, student: User, details: dict[str, str], actor: User) -> None:
    lock_students(student)
    old = student.full_name
    set_details(student=student, details=details, actor=actor)
    for group in groups_of(student):
        record(group=group, action="student_edited", actor=actor, student=student, old=old)
    reissue(student=student, actor=actor)


@in_turn()
def _give_code(*, student: User, actor: User) -> list[Slip]:
    lock_students(student)
    for group in groups_of(student):
        record(group=group, action="codes_issued", actor=actor, student=student, count=1)
    return issue_codes(users=[student])
