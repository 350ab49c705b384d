"""The page where a lab's variants and extensions are given."""

import random
import secrets
from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import Lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.accounts.models import User, namesakes
from clutchlab.site.requests import posted
from clutchlab.site.stale import Shown

from . import assigning
from .access import RefusedError, own_group, own_lab, require_open
from .assign_forms import ByHandForm, DealForm, ExtensionForm
from .changing import Change
from .deadlines import warn_if_past
from .deck import Deck
from .preview_page import ask, attempt_posted
from .twins import twins_among
from .undoing import undo_variant


def _change_of(
    request: SignedInRequest, lab: Lab, deal: DealForm, by_hand: ByHandForm, seed: str
) -> Change | None:
    """What the pressed button asks; None if a form is wrong. Making it gives the words that report it."""
    if "refresh" in request.POST:
        return Change(lambda: _refresh(lab, request.user), [lab])
    if deal.is_valid():
        chosen = deal.cleaned_data
        allowed = ["twin"] if chosen["repeats"] else []
        return Change(lambda: _deal(lab, request.user, chosen, seed), [lab], allowed=allowed)
    if by_hand.is_valid():
        return Change(lambda: _assign(lab, request.user, by_hand), [lab])
    return None


def _refresh(lab: Lab, actor: User) -> str:
    assigning.refresh_data(lab=lab, actor=actor)
    return _("Unsubmitted work now has the table’s present data.")


def _deal(lab: Lab, actor: User, chosen: Mapping[str, Any], seed: str) -> str:
    chance = random.Random(seed) if chosen["order"] == "random" else None
    count = assigning.deal(
        lab=lab, actor=actor, chance=chance, again=chosen["again"], repeats=chosen["repeats"]
    )
    if not count:
        return _("Everyone already has a variant.")
    return _("Variants assigned: %(count)d.") % {"count": count}


def _assign(lab: Lab, actor: User, form: ByHandForm) -> str:
    form.require_numbers_seen()
    assigning.assign_by_hand(lab=lab, numbers=form.changes(), actor=actor)
    return _("The changes are saved.")


def _make_or_ask(request: SignedInRequest, lab: Lab, change: Change, **context: Any) -> HttpResponse:
    preview = attempt_posted(request, change)
    back = reverse("teaching:assign", args=[lab.pk])
    if not preview.made:
        remark = _("Each student whose variant changes is told of it.")
        return ask(request, preview, subject=lab.title, back=back, remark=remark, **context)
    messages.success(request, preview.result)
    _warn_of_twins(request, lab)
    return redirect(back)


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
        seed = request.POST.get("seed") or secrets.token_hex(16)  # the confirmed deal is the one shown
        try:
            if change := _change_of(request, lab, deal, by_hand, seed):
                words = {"title": _("A change of variants"), "button": _("Change the variants")}
                return _make_or_ask(request, lab, change, also={"seed": seed}, **words)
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
        "unfit": assigning.why_not_to_deal(lab),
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
    cancelled = "cancel" in request.POST
    shown = Shown(request, assignment, ["extension"])
    form = ExtensionForm({"cancel": ""} if cancelled else posted(request), deadline=lab.deadline)

    def write() -> None:
        assigning.extend(assignment=assignment, until=form.cleaned_data["until"], actor=request.user)

    if form.is_valid() and shown.save(form, write):
        messages.success(request, _("The changes are saved."))
        warn_if_past(request, assignment.extension)
        return redirect("teaching:assign", pk)
    context = {"lab": lab, "assignment": assignment, "form": form, "seen": shown.seen}
    return render(request, "teaching/extension.html", context)


@teacher_required
def undo(request: SignedInRequest, pk: int, event: int) -> HttpResponse:
    undone = get_object_or_404(own_group(request, pk).events, pk=event, lab__isnull=False)

    def make() -> str:
        undo_variant(event=undone, actor=request.user)
        return _("The earlier variant is back.")

    if request.method == "POST" and undone.lab:
        require_open(undone.group)
        words = {"title": _("Undoing a change of variant"), "button": _("Bring the variant back")}
        try:
            return _make_or_ask(request, undone.lab, Change(make, [undone.lab]), **words)
        except RefusedError as refusal:
            messages.error(request, str(refusal))
    return redirect("teaching:assign", undone.lab_id)
