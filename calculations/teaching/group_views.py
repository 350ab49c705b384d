"""A teacher's groups."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, F, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.models import Assignment, Lab, Stage
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.requests import posted
from clutchlab.site.stale import Shown
from clutchlab.site.text import alphabetical

from . import services
from .access import own_group
from .deadlines import days_later, warn_if_past
from .fitting import task_of_copy
from .group_forms import GroupForm, beside
from .next_year import repeat_course, restore_group
from .next_year_form import NextYearForm
from .staffing import teachers_context
from .undoing import undoable
from .wording import describe

EVENTS_A_PAGE = 50


@teacher_required
def groups(request: SignedInRequest) -> HttpResponse:
    own = request.user.taught_groups.all()
    form = GroupForm(posted(request), others=own)
    if form.is_valid():
        created = services.create_group(name=form.cleaned_data["name"], actor=request.user)
        messages.success(request, _("The group is created. Now add its students."))
        return redirect("teaching:students", created.pk)
    counted = own.annotate(size=Count("memberships", distinct=True), lab_count=Count("labs", distinct=True))
    waiting = Assignment.objects.filter(lab__group__in=own, stage=Stage.SUBMITTED)
    to_review = dict(waiting.values_list("lab__group").annotate(Count("pk")))
    cards = [(g, to_review.get(g.pk, 0)) for g in sorted(counted, key=lambda g: alphabetical(g.name))]
    context = {
        "form": form,
        "undealt": _with_variants_to_deal(counted),
        "cards": [card for card in cards if not card[0].archived],
        "archive": [g for g, _count in cards if g.archived],
    }
    return render(request, "teaching/groups.html", context)


def _with_variants_to_deal(groups: QuerySet[Any]) -> set[int]:
    covered = Assignment.objects.filter(lab__group__in=[group.pk for group in groups])
    covered = covered.filter(student__memberships__group=F("lab__group"))
    given = dict(covered.values_list("lab__group").annotate(Count("pk")))
    return {group.pk for group in groups if given.get(group.pk, 0) < group.size * group.lab_count}


def _with_progress(labs: QuerySet[Lab]) -> QuerySet[Lab]:
    stages = {stage: Count("assignments", filter=Q(assignments__stage=stage)) for stage in Stage.values}
    return labs.annotate(assigned=Count("assignments"), **stages).order_by("number", "pk")


@teacher_required
def group(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    size = group.memberships.count()
    covered = Assignment.objects.filter(lab__group=group, student__memberships__group=group)
    given = dict(covered.values_list("lab").annotate(Count("pk")))
    labs = [(lab, size - given.get(lab.pk, 0)) for lab in _with_progress(group.labs.all())]
    return render(request, "teaching/group.html", {"group": group, "labs": labs, "size": size})


@teacher_required
def group_settings(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    form = GroupForm(posted(request), initial={"name": group.name}, others=beside(group))
    shown = Shown(request, group, ["name"])

    def write() -> None:
        services.rename_group(group=group, name=form.cleaned_data["name"], actor=request.user)

    if form.is_valid() and shown.save(form, write):
        messages.success(request, _("The changes are saved."))
        return redirect("teaching:group_settings", pk)
    context = {"form": form, "seen": shown.seen, **teachers_context(group)}
    return render(request, "teaching/group_settings.html", context)


@teacher_required
def archive(request: SignedInRequest, pk: int) -> HttpResponse:
    group, wanted = own_group(request, pk), request.POST.get("archived")
    if wanted == "yes":
        services.set_archived(group=group, archived=True, actor=request.user)
    elif wanted == "no" and group.archived:
        form = GroupForm({"name": request.POST.get("name", group.name)}, others=beside(group))
        if not form.is_valid():
            return render(request, "teaching/restore.html", {"group": group, "form": form})
        restore_group(group=group, name=form.cleaned_data["name"], actor=request.user)
    return redirect("teaching:group", pk)


@teacher_required
def history(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    labs = list(group.labs.all())
    students = [membership.student for membership in group.memberships.select_related("student")]
    former = list(services.former_students(group))
    students += former
    lab = next((lab for lab in labs if str(lab.pk) == request.GET.get("lab")), None)
    student = next((student for student in students if str(student.pk) == request.GET.get("student")), None)
    chosen = {name: value for name, value in {"lab": lab, "student": student}.items() if value}
    events = group.events.filter(**chosen).select_related("actor", "student", "lab")
    page = Paginator(events, EVENTS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "group": group,
        "labs": labs,
        "students": students,
        "chosen": chosen,
        "page": page,
        "lines": [(event, describe(event)) for event in page],
        "undoable": undoable(group, page),
        "removals": [
            event
            for event in page
            if event.action == "student_removed" and event.student in former and not group.archived
        ],
    }
    return render(request, "teaching/history.html", context)


@teacher_required
def next_year(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    form = NextYearForm(posted(request), group=group, user=request.user)
    if form.is_valid() and "dates" not in request.POST:
        name, archive = form.cleaned_data["name"], form.cleaned_data.get("archive", False)
        new = repeat_course(group=group, name=name, days=form.days, archive=archive, actor=request.user)
        messages.success(request, _("The group is created, with the labs. Now add its students."))
        warn_if_past(request, min(filter(None, new.labs.values_list("deadline", flat=True)), default=None))
        return redirect("teaching:students", new.pk)
    labs = list(group.labs.all())
    context = {
        "group": group,
        "form": form,
        "labs": [(lab, lab.deadline and days_later(lab.deadline, form.days)) for lab in labs],
        "moves_on": any(task_of_copy(lab)["method"] != lab.method for lab in labs),
    }
    return render(request, "teaching/next_year.html", context)
