"""A group's roster: upload or paste, look it over and correct it, confirm."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables import roster_columns
from calculations.tables.people import Person
from calculations.tables.rosters import read_students
from calculations.teaching.access import RefusedError, own_group, require_open
from calculations.teaching.paste_form import PasteForm
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.jobs.views import follow

from .enrolment import import_roster
from .known_people import staff_addresses
from .preview import Preview, Reader, first_look, receive
from .roster_edits import Edits, posted_edits
from .roster_job import BATCH, start_enrolling, writes_of
from .roster_plan import NEW_ACCOUNT
from .roster_preview import RosterPreview
from .wording import counts, summary

MOST_AT_ONCE = 2 * BATCH  # people who are saved within the request


def _reader(group: Group, edits: Edits) -> Reader[Person]:
    return partial(
        read_students, corrections=edits.corrections, group_name=group.name, staff=staff_addresses()
    )


def _show(request: SignedInRequest, group: Group, look: RosterPreview) -> HttpResponse:
    context = {
        "group": group,
        "look": look,
        "preview": look.preview,
        "plan": look.plan,
        "counts": counts(look.plan),
        "joined": look.plan.count("joined"),
        "meanings": roster_columns.meanings(),
    }
    return render(request, "variants/roster_preview.html", context)


def _save(request: SignedInRequest, group: Group, look: RosterPreview) -> HttpResponse:
    people = look.roster.rows
    if len(writes_of(look.plan)) > MOST_AT_ONCE:
        return follow(request, start_enrolling(group=group, plan=look.plan, actor=request.user))
    try:
        plan = import_roster(
            group=group,
            people=people,
            actor=request.user,
            previewed=look.plan.digest,
            accounts=look.accounts,
            academic_groups=look.academic_groups,
        )
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return _show(request, group, look)
    messages.success(request, summary(plan))
    if plan.count("new"):
        messages.info(request, _("Now print the new students’ sign-in codes."))
    return redirect("teaching:students", group.pk)


@teacher_required
def roster(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    require_open(group)
    edits = posted_edits(request.POST)
    preview = receive(request, _reader(group, edits))
    if not isinstance(preview, Preview):
        return render(request, "variants/roster.html", {"group": group, "form": preview})
    look = RosterPreview(preview, edits, group, request.user)
    if "confirm" in request.POST and not preview.reading.errors:
        if look.is_as_seen(request.POST):
            return _save(request, group, look)
        messages.warning(
            request, _("Nothing is saved yet: the list now reads differently. Look again and confirm.")
        )
    return _show(request, group, look)


def take_pasted(request: SignedInRequest, group: Group, form: PasteForm) -> HttpResponse:
    """A plain list of new people is added at once. Any other opens the preview."""
    require_open(group)
    edits = Edits()
    preview = first_look(form.sheets, "", _reader(group, edits))
    if form.cleaned_data["namesakes"]:
        edits.accounts = {item.key: NEW_ACCOUNT for item in getattr(preview.reading, "items", ())}
    look = RosterPreview(preview, edits, group, request.user)
    all_new = look.plan.count("new") == len(look.plan.entries) and not look.plan.warnings
    if look.is_plain and all_new and "preview" not in request.POST:
        return _save(request, group, look)
    return _show(request, group, look)
