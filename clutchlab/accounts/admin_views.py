"""The administrator's pages. They show people and counts, never students' work."""

from django.conf import settings
from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from clutchlab.site.requests import is_repeated, posted
from clutchlab.site.stale import Shown

from .access import SignedInRequest, admin_required
from .codes import issue_codes
from .models import Institution, Role, User
from .people_forms import InstitutionForm, PersonForm
from .services import create_person, edit_person, set_active
from .ways import PREFETCHED


@admin_required
def overview(request: SignedInRequest) -> HttpResponse:
    teachers = User.objects.filter(is_active=True, role=Role.TEACHER)
    context = {"teachers": teachers.count(), "mail": settings.MAIL_CONFIGURED}
    return render(request, "accounts/overview.html", context)


@admin_required
def institution(request: SignedInRequest) -> HttpResponse:
    current = Institution.current()
    shown = Shown(request, current, InstitutionForm.base_fields)
    form = InstitutionForm(posted(request), instance=current)
    if form.is_valid() and shown.save(form, form.save):
        messages.success(request, _("The institution’s details are saved."))
        return redirect("accounts:overview")
    return render(request, "accounts/institution.html", {"form": form, "seen": shown.seen})


@admin_required
def teachers(request: SignedInRequest) -> HttpResponse:
    people = User.objects.filter(role=Role.TEACHER).prefetch_related("taught_groups", *PREFETCHED)
    listed = sorted(people, key=lambda teacher: (not teacher.is_active, teacher.sort_key))
    return render(request, "accounts/teachers.html", {"teachers": listed})


@admin_required
def teacher_new(request: SignedInRequest) -> HttpResponse:
    form = PersonForm(posted(request))
    if form.is_valid():
        teacher = create_person(role=Role.TEACHER, **form.cleaned_data)
        messages.success(request, _("The account is created. Now make a sign-in code and hand it over."))
        return redirect("accounts:teacher", teacher.pk)
    return render(request, "accounts/teacher.html", {"form": form})


def _teacher(pk: int) -> User:
    return get_object_or_404(User, pk=pk, role=Role.TEACHER)


@admin_required
def teacher(request: SignedInRequest, pk: int) -> HttpResponse:
    person = _teacher(pk)
    form = PersonForm(posted(request), initial=model_to_dict(person, list(PersonForm.base_fields)))
    shown = Shown(request, person, form.fields)
    if form.is_valid() and shown.save(form, lambda: edit_person(user=person, **form.cleaned_data)):
        messages.success(request, _("The changes are saved."))
        return redirect("accounts:teachers")
    return render(request, "accounts/teacher.html", {"form": form, "person": person, "seen": shown.seen})


@admin_required
def teacher_code(request: SignedInRequest, pk: int) -> HttpResponse:
    person = _teacher(pk)
    if request.method != "POST" or not person.is_active:
        return redirect("accounts:teacher", pk)
    if is_repeated(request):
        messages.info(request, _("Codes are shown only once. If they are lost, make new ones."))
        return redirect("accounts:teacher", pk)
    return render(request, "accounts/teacher_code.html", {"slips": issue_codes(users=[person])})


@admin_required
def teacher_active(request: SignedInRequest, pk: int) -> HttpResponse:
    person, wanted = _teacher(pk), request.POST.get("active")
    if wanted in ("yes", "no"):
        set_active(user=person, active=wanted == "yes")
        messages.success(
            request, _("The account is active.") if person.is_active else _("The account is deactivated.")
        )
    return redirect("accounts:teacher", pk)
