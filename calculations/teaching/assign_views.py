"""The page where a lab's variants and extensions are given."""

import random

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.models import Lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.accounts.models import namesakes
from clutchlab.site.requests import posted

from . import assigning
from .access import RefusedError, own_group, own_lab, require_open
from .assign_forms import ByHandForm, DealForm, ExtensionForm
from .deadlines import warn_if_past
from .deck import Deck
from .twins import twins_among
from .undoing import undo_variant


def _act(request: SignedInRequest, lab: Lab, deal: DealForm, by_hand: ByHandForm) -> str:
    """Do what the pressed button asks, and say what was done: nothing, if a form is wrong."""
    if "refresh" in request.POST:
        assigning.refresh_data(lab=lab, actor=request.user)
        return _("Unsubmitted work now has the table’s present data.")
    if deal.is_valid():
        chosen = deal.cleaned_data
        chance = random.SystemRandom() if chosen["order"] == "random" else None
        count = assigning.deal(
            lab=lab, actor=request.user, chance=chance, again=chosen["again"], repeats=chosen["repeats"]
        )
        return (
            _("Variants assigned: %(count)d.") % {"count": count}
            if count
            else _("Everyone already has a variant.")
        )
    if by_hand.is_valid():
        assigning.assign_by_hand(lab=lab, numbers=by_hand.changes(), actor=request.user)
        return _("The changes are saved.")
    return ""


def _warn_of_twins(request: SignedInRequest, lab: Lab) -> None:
    if count := len(twins_among(lab.assignments.all())):
        text = _("Students who have the same data as a classmate: %(count)d. The reviewer sees who they are.")
        messages.warning(request, text % {"count": count})


@teacher_required
def assign(request: SignedInRequest, pk: int) -> HttpResponse:
    lab = own_lab(request, pk)
    dealing = "order" in request.POST
    deal = DealForm(request.POST if dealing else None)
    by_hand = ByHandForm(None if dealing else posted(request), lab=lab)
    if request.method == "POST":
        require_open(lab.group)
        try:
            if done := _act(request, lab, deal, by_hand):
                messages.success(request, done)
                _warn_of_twins(request, lab)
                return redirect("teaching:assign", pk)
            messages.error(request, _("Nothing is saved. Correct the marked fields."))
        except RefusedError as refusal:
            messages.error(request, str(refusal))
    lines = by_hand.lines()
    deck = Deck([row for row in by_hand.rows.values() if not row.held], by_hand.assignments.values())
    context = {
        "lab": lab,
        "deal": deal,
        "lines": lines,
        "namesakes": namesakes(by_hand.students),
        "waiting": sum(line.assignment is None for line in lines),
        "free": deck.free,
        "short": len(by_hand.assignments) + len(lines) > deck.size,
        "alike": deck.alike(),
        "held": [number for number, row in by_hand.rows.items() if row.held],
        "twice": [student.short_name for student in assigning.given_twice(lab)],
        "behind": any(line.behind and line.open for line in lines),
    }
    return render(request, "teaching/assign.html", context)


@teacher_required
def extension(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    lab = own_lab(request, pk)
    assignment = get_object_or_404(lab.assignments, student=student)
    if not lab.deadline:
        messages.info(request, _("The lab has no deadline to extend."))
        return redirect("teaching:assign", pk)
    form = ExtensionForm(posted(request), deadline=lab.deadline)
    cancelled = "cancel" in request.POST
    if cancelled or form.is_valid():
        until = None if cancelled else form.cleaned_data["until"]
        assigning.extend(assignment=assignment, until=until, actor=request.user)
        messages.success(request, _("The changes are saved."))
        warn_if_past(request, until)
        return redirect("teaching:assign", pk)
    return render(request, "teaching/extension.html", {"lab": lab, "assignment": assignment, "form": form})


@teacher_required
def undo(request: SignedInRequest, pk: int, event: int) -> HttpResponse:
    change = get_object_or_404(own_group(request, pk).events, pk=event, lab__isnull=False)
    if request.method == "POST":
        require_open(change.group)
        try:
            undo_variant(event=change, actor=request.user)
            messages.success(request, _("The earlier variant is back."))
        except RefusedError as refusal:
            messages.error(request, str(refusal))
    return redirect("teaching:assign", change.lab_id)
