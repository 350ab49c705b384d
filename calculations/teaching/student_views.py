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
from clutchlab.accounts.reach import marks_of
from clutchlab.accounts.ways import PREFETCHED, ways_in
from clutchlab.site.requests import is_repeated, posted
from clutchlab.site.stale import Shown, StaleError, digest, require_seen, seen_by

from . import hooks, membership_views, services
from .access import has_charge, own_group, teaches_all_groups
from .details import confirm_emails
from .paste_form import PasteForm


def _members(group: Group) -> list[User]:
    ways = (f"student__{way}" for way in PREFETCHED)
    places = group.memberships.select_related("student").prefetch_related(*ways)
    return [membership.student for membership in places]


def _member(group: Group, pk: int) -> User:
    return get_object_or_404(User, pk=pk, memberships__group=group)


def _wanting_codes(members: list[User], marks: set[str]) -> dict[str, list[User]]:
    """By the ways that open this group."""
    ways = {member: ways_in(member, marks) for member in members if member.is_active}
    return {
        "without_code": [member for member in ways if not ways[member].exist],
        "without_password": [member for member in ways if not ways[member].lasting],
    }


def _unconfirmed(members: list[User], marks: set[str]) -> list[User]:
    """Those whose address doesn't open this group, since none of its teachers set it."""
    return [member for member in members if member.email and marks.isdisjoint(member.email_reach)]


def _addresses(students: list[User]) -> str:
    return digest([(student.pk, student.email) for student in students])


@teacher_required
def students(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    form = PasteForm(posted(request))
    if form.is_valid():
        return hooks.take_pasted(request, group, form)
    members, marks = _members(group), marks_of(pk)
    context = {
        "group": group,
        "form": form,
        "students": members,
        "marks": marks,
        "unconfirmed": _unconfirmed(members, marks),
        "former": services.former_students(group),
    }
    counts = {who: len(wanting) for who, wanting in _wanting_codes(members, marks).items()}
    return render(request, "teaching/students.html", context | counts)


@teacher_required
def codes(request: SignedInRequest, pk: int) -> HttpResponse:
    group, who = own_group(request, pk), request.POST.get("who", "")
    members = _members(group)
    one = [member for member in members if str(member.pk) == who]
    if one and not one[0].is_active:
        text = _("Another teacher closed this account. Remove the student, and add them with a new one.")
        messages.error(request, text)
        return redirect("teaching:students", pk)
    chosen = one or _wanting_codes(members, marks_of(pk)).get(who)
    if not chosen or is_repeated(request):
        messages.info(request, _("Codes are shown only once. If they are lost, make new ones."))
        return redirect("teaching:students", pk)
    slips = services.give_codes(group=group, students=chosen, actor=request.user)
    return render(request, "teaching/codes.html", {"group": group, "slips": slips})


@teacher_required
def emails(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    unconfirmed = _unconfirmed(_members(group), marks_of(pk))
    if request.method == "POST":
        try:
            require_seen(seen_by(request), _addresses(unconfirmed))
        except StaleError as refusal:
            messages.error(request, str(refusal))
        else:
            ticked = [each for each in unconfirmed if str(each.pk) in request.POST.getlist("student")]
            confirm_emails(students=ticked, actor=request.user)
            messages.success(request, _("Addresses confirmed: %(count)s.") % {"count": len(ticked)})
            return redirect("teaching:students", pk)
    context = {"group": group, "students": unconfirmed, "seen": _addresses(unconfirmed)}
    return render(request, "teaching/emails.html", context)


@teacher_required
def student(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    group = own_group(request, pk)
    person = _member(group, student)
    shared = not teaches_all_groups(request.user, person)
    initial = model_to_dict(person, list(PersonForm.base_fields))
    initial.update(zip(services.NAME_FIELDS, person.group_names.get(str(pk), []), strict=False))
    form = PersonForm(posted(request), initial=initial)
    if shared:
        form.fields["email"].widget.attrs["readonly"] = True
        form.fields["email"].help_text = _("Only the administrator can change it.")
    shown, old_name = Shown(request, person, [*form.fields, "group_names"]), person.name_in(pk)

    def write() -> None:
        services.edit_student(group=group, student=person, details=form.cleaned_data, actor=request.user)

    if form.is_valid() and shown.save(form, write):
        messages.success(request, _("The changes are saved."))
        handed_in = person.assignments.filter(lab__group__teachers=request.user, submissions__isnull=False)
        if person.name_in(pk) != old_name and handed_in.exists():
            messages.info(request, _("Reports already handed in are being reissued with the corrected name."))
        return redirect("teaching:students", pk)
    context = {
        "group": group,
        "person": person,
        "form": form,
        "seen": shown.seen,
        "marks": marks_of(pk),
        "shared": shared,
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
