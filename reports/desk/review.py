"""The page where a teacher reads one submission, and accepts or returns it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculations.formula.numbers import show
from calculations.models import Assignment
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.errors import Forbidden
from reports.models import Review, Submission
from reports.work.access import visible_submission
from reports.work.attempts import attempts_used
from reports.work.reveal import solution_known
from reports.work.reviews import letter_of, step_comments
from reports.work.typed import draft_of

from . import copying
from .arranging import Arrangement, neighbours
from .changes import compare
from .forms import ACCEPT, LONGEST_STEP_COMMENT, STEP_PREFIX, DecisionForm
from .grades import ECTS, ects, suggested
from .rows import rows_of
from .services import decide
from .sheet import Sheet
from .wording import duration

SHOWN_MATCHES = 5


@teacher_required
@require_http_methods(["GET", "HEAD", "POST"])
def review(request: SignedInRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    assignment, arrangement = submission.assignment, Arrangement.read(request.GET)
    markings, reviews = list(submission.markings.all()), _reviews(submission)
    sheet = Sheet(submission, markings[-1] if markings else None)
    offer = suggested(markings[-1].score) if markings else None
    posted = request.POST if request.method == "POST" else None
    form = DecisionForm(posted, keys=sheet.lines, initial=_initial(reviews[-1] if reviews else None, offer))
    # Before the decision, which may take this work out of a filtered list.
    rows = rows_of(assignment.lab)
    previous, following, waiting = neighbours(arrangement.apply(rows), assignment.pk)
    status, refusal = 200, ""
    if form.is_valid():
        fields = {name: form.cleaned_data[name] for name in ("seen", "grade", "comment", "step_comments")}
        try:
            decision = decide(submission=submission, teacher=request.user, **fields)
        except Forbidden as error:
            status, refusal = 409, str(error)
            submission = visible_submission(request, pk)
            reviews = _reviews(submission)
        else:
            messages.success(request, _done(decision, assignment))
            onward = pk if form.cleaned_data["action"] == ACCEPT else waiting and waiting.submission_id
            address = (
                reverse("desk:review", args=[onward])
                if onward
                else reverse("desk:lab", args=[assignment.lab_id])
            )
            return redirect(address + arrangement.query)
    for key, line in sheet.lines.items():
        field = form[STEP_PREFIX + key]
        line.comment, line.error = field.value() or "", " ".join(map(str, form.errors.get(field.name, ())))
    row = next(row for row in rows if row.assignment_id == assignment.pk)
    last_seen = reviews[-1].pk if reviews else 0
    context = {
        **_about(submission, sheet),
        "form": form,
        "refusal": refusal,
        # A page sent back for a typing error must not vouch for a decision made in the meantime.
        "seen": form.cleaned_data.get("seen", 0) if form.is_bound and not refusal else last_seen,
        "decisions": [_decision(each) for each in reversed(reviews)],
        "markings": [(each, show(each.score), show(each.tolerance)) for each in reversed(markings)],
        "offer": offer,
        "offer_letter": "" if offer is None else ects(offer),
        "row": row,
        "late": duration(row.lateness) if row.lateness else "",
        "previous": previous,
        "following": following,
        "waiting": waiting,
        "query": arrangement.query,
    }
    return render(request, "desk/review.html", context, status=status)


def _reviews(submission: Submission) -> list[Review]:
    return list(submission.reviews.select_related("teacher"))


def _initial(last: Review | None, offer: int | None) -> dict[str, Any]:
    if last is None:
        return {"grade": offer}
    on_steps = {STEP_PREFIX + key: text for key, text in last.step_comments.items()}
    return {"grade": offer if last.grade is None else last.grade, "comment": last.comment, **on_steps}


def _done(decision: Review, assignment: Assignment) -> str:
    name = assignment.student.full_name
    if decision.grade is None:
        return _("%(name)s: returned for revision.") % {"name": name}
    words = {"name": name, "grade": decision.grade, "letter": ects(decision.grade)}
    return _("%(name)s: accepted with %(grade)d (%(letter)s).") % words


def _decision(decision: Review) -> dict[str, Any]:
    return {"review": decision, "letter": letter_of(decision), "comments": step_comments(decision)}


def _about(submission: Submission, sheet: Sheet) -> dict[str, Any]:
    assignment = submission.assignment
    versions = list(assignment.submissions.only("assignment", "version", "submitted_at"))
    matches = [match for match in copying.matches_in(assignment.lab) if submission.pk in match.both]
    texts = copying.own_texts(submission.typed)
    context = {
        "submission": submission,
        "assignment": assignment,
        "lab": assignment.lab,
        "sheet": sheet,
        "texts": [
            (copying.topic_title(topic), texts.get(topic, ""))
            for topic in dict.fromkeys([copying.CONCLUSIONS, *assignment.questions, *texts])
        ],
        "pairs": copying.side_by_side(matches[:SHOWN_MATCHES]),
        "more_pairs": len(matches) > SHOWN_MATCHES,
        "versions": versions,
        "newer": versions[-1] if versions[-1] != submission else None,
        "editable": versions[-1] == submission and not assignment.lab.group.archived,
        "scale": " ".join(f"{floor}:{letter}" for floor, letter in ECTS),
        "longest_comment": LONGEST_STEP_COMMENT,
    }
    if sheet.calculates and not context["newer"]:
        context["revealed"] = solution_known(assignment)
        used = attempts_used(draft_of(assignment).attempts)
        for key, line in sheet.lines.items():
            line.attempts = used.get(key, 0)
    if earlier := assignment.submissions.filter(version__lt=submission.version).last():
        context |= {"earlier": earlier, "changes": compare(Sheet(earlier, None), sheet)}
        if returned := earlier.reviews.select_related("teacher").last():
            context["returned"] = _decision(returned)
            for key in returned.step_comments.keys() & sheet.lines.keys():
                sheet.lines[key].asked = returned.step_comments[key]
    return context
