"""Merging, exporting and anonymising."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.teaching.access import RefusedError
from calculations.teaching.preview_page import ask, attempt_posted, picked_grades
from clutchlab.accounts.access import SignedInRequest
from clutchlab.accounts.models import Role
from clutchlab.jobs.services import start
from clutchlab.jobs.views import follow

from . import erasing, merging
from .access import (
    groups_in_reach,
    groups_of,
    page_of,
    reachable_student,
    require_whole_charge,
    staff_required,
    students_in_reach,
)
from .exporting import EXPORT
from .searching import search


@staff_required
def merge_with(request: SignedInRequest, pk: int) -> HttpResponse:
    person = reachable_student(request.user, pk)
    query = request.GET.get("q", person.last_name)
    found = search(students_in_reach(request.user).exclude(pk=pk), query)
    # The login that the student has used last is the one to keep.
    used = [
        other
        for other in found
        if other.last_login and other.last_login > (person.last_login or other.date_joined)
    ]
    context = {
        "person": person,
        "query": query,
        "found": found,
        "used": used,
        "own_groups": set(request.user.taught_groups.all()),
    }
    return render(request, "people/merge_with.html", context | {"back": page_of(person, request.user)})


@staff_required
def merge(request: SignedInRequest, pk: int, other: int) -> HttpResponse:
    kept = reachable_student(request.user, pk)
    gone = get_object_or_404(students_in_reach(request.user).exclude(pk=pk), pk=other)
    require_whole_charge(request.user, kept, gone)
    back = page_of(kept, request.user)
    change = merging.merge_change(kept, gone, request.user, picked_grades(request))
    try:
        preview = attempt_posted(request, change)  # with no `seen`, a final change is only rehearsed
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(back)
    if preview.made:
        text = _("The accounts are merged. Tell the student to sign in as %(login)s.")
        messages.success(request, text % {"login": kept.username})
        return redirect(page_of(kept, request.user))
    return ask(
        request,
        preview,
        "people/merge.html",
        title=_("Merging two accounts"),
        subject=kept.full_name,
        button=_("Merge the accounts"),
        back=back,
        by_lab=True,
        plan=merging.plan_merge(kept, gone, request.user),
    )


@staff_required
def data(request: SignedInRequest, pk: int) -> HttpResponse:
    person = reachable_student(request.user, pk)
    require_whole_charge(request.user, person)
    back, wrong_login = page_of(person, request.user), False
    if "export" in request.POST:
        title = _("Exporting a student’s data")
        return follow(
            request, start(EXPORT, {"student": pk}, owner=request.user, title=title, back_url=request.path)
        )
    if request.method == "POST":
        wrong_login = request.POST.get("login", "").strip().casefold() != person.username.casefold()
        if not wrong_login:
            erasing.anonymise(student=person, actor=request.user)
            messages.success(request, _("The student is anonymised."))
            return redirect(
                "people:find" if request.user.role == Role.ADMIN else page_of(person, request.user)
            )
    groups = groups_of(person).filter(pk__in=groups_in_reach(request.user))
    context = {"person": person, "back": back, "groups": groups, "wrong_login": wrong_login}
    return render(request, "people/data.html", context)
