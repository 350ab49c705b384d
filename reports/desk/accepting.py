"""Accepting many at once: first a list with the suggested grades, then the decision."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.models import Lab
from calculations.teaching.access import own_lab, require_open
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.requests import page_methods
from reports.models import Review, Submission
from reports.points import Grade

from . import copying
from .arranging import Arrangement
from .flags import add_flags
from .forms import AcceptManyForm
from .grades import PASS_MARK, offered, suggested
from .rows import Row, rows_of
from .services import accept_many
from .wording import duration


@teacher_required
@page_methods
def accept(request: SignedInRequest, pk: int) -> HttpResponse:
    """POST takes the ticked work; GET takes all that waits under the desk's filter."""
    lab, arrangement = own_lab(request, pk), Arrangement.read(request.GET)
    require_open(lab.group)
    back, everyone = reverse("desk:lab", args=[pk]) + arrangement.query, rows_of(lab)
    add_flags(lab, everyone, with_twins=arrangement.only == "twins")
    rows = [row for row in arrangement.apply(everyone) if row.waiting]
    works = Submission.objects.filter(assignment__lab=lab).select_related("assignment__student")
    works = works.defer("typed", "inputs", "results", "checks", "particulars", "assignment__data")
    ticked, passed_over = {}, []
    if request.method == "POST":
        asked = set(request.POST.getlist("work"))
        ticked = {work.pk: work for work in works if str(work.pk) in asked}
        rows = [row for row in everyone if row.waiting and row.submission_id in ticked]
        if len(asked) > len(ticked):
            message = _("Works that have been moved out of this lab, and are left as they are: %(count)d.")
            messages.warning(request, message % {"count": len(asked) - len(ticked)})
        passed_over = [ticked[gone] for gone in sorted(ticked.keys() - {row.submission_id for row in rows})]
    offers = _offers(lab, rows)
    form = AcceptManyForm(
        request.POST if "confirm" in request.POST else None, grades=offers, maximum=lab.max_grade
    )
    if form.is_valid() and rows:
        typed = {ticked[work]: form.grade_in(f"grade_{work}") for work in offers}
        grades = {work: grade for work, grade in typed.items() if grade is not None}
        overtaken = accept_many(grades=grades, teacher=request.user, comment=form.cleaned_data["comment"])
        messages.success(request, _("Works accepted: %(count)d.") % {"count": len(grades) - len(overtaken)})
        _report(request, passed_over + overtaken)
        return redirect(back)
    _report(request, passed_over)
    if not rows:
        if not passed_over:
            messages.info(request, _("Tick at least one work that is waiting for review."))
        return redirect(back)
    similar = copying.flagged(copying.matches_in(lab))
    wordless = set(works.filter(typed__conclusions="").values_list("pk", flat=True))
    lines = [_line(row, form, similar, wordless) for row in rows]
    context = {"lab": lab, "form": form, "back": back, "lines": lines}
    return render(request, "desk/accept.html", context)


def _offers(lab: Lab, rows: list[Row]) -> dict[int, Grade | None]:
    """The suggested grades, but for one that has been undone on that very work."""
    offers: dict[int, Grade | None] = {
        row.submission_id: offered(row.score or 0, lab.max_grade) for row in rows
    }
    for undone in Review.with_undone.filter(submission__assignment__lab=lab, undone_at__isnull=False):
        if undone.accepted and offers.get(undone.submission_id) == undone.on_scale(lab.max_grade):
            offers[undone.submission_id] = None
    return offers


def _report(request: SignedInRequest, passed_over: list[Submission]) -> None:
    if passed_over:
        names = ", ".join(work.assignment.student.short_name for work in passed_over)
        message = _("Left as they are, since someone has decided on them in the meantime: %(names)s")
        messages.warning(request, message % {"names": names})


def _line(row: Row, form: AcceptManyForm, similar: set[int], wordless: set[int]) -> dict[str, Any]:
    cautions = []
    if suggested(row.score or 0) < PASS_MARK:
        cautions.append(_("Score under 60"))
    if row.failed:
        cautions.append(_("Failed checks: %(count)d") % {"count": len(row.failed)})
    if row.lateness:
        cautions.append(_("Late by %(time)s") % {"time": duration(row.lateness)})
    if row.after_reveal:
        cautions.append(_("The solution was already open"))
    if row.shown:
        cautions.append(_("Answers seen beforehand"))
    if row.suggested:
        cautions.append(_("Used suggestions"))
    if row.submission_id in similar:
        cautions.append(_("Similar text"))
    if row.submission_id in wordless:
        cautions.append(_("No conclusions"))
    field = form[f"grade_{row.submission_id}"]
    if field.initial is None:
        cautions.append(_("The suggested grade was undone"))
    return {"row": row, "score": show(row.score or 0), "cautions": cautions, "field": field}
