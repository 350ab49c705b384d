"""What a request for the work page gets: the page, a live update, or a refusal with the text handed back."""

import json
from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from calculations.models import Assignment, Stage, Suggestions
from calculations.teaching.deadlines import missed_by
from clutchlab.site.requests import from_script
from reports.models import Submission

from .forms import Posted
from .links import Links
from .pages import Page
from .refusals import origin_of
from .reviews import last_return, step_comments
from .stores import store_of
from .storing import EDITABLE
from .trial import trial_of
from .typed import draft_of, flat
from .workspace import FINISH


def stored_versions(work: Assignment) -> QuerySet[Submission]:
    return store_of(work).versions(work)


def versions_of(work: Assignment) -> list[Submission]:
    """Oldest first, with no more than their numbers and times."""
    return store_of(work).version_list(work)


def frame(work: Assignment, version: Submission | None = None) -> dict[str, Any]:
    """What every page of a piece of work is drawn with."""
    return {"assignment": work, "lab": work.lab, "links": Links(work, version), "trial": trial_of(work)}


def unsent_of(work: Assignment, typed: Mapping[str, Any]) -> dict[str, str]:
    """What the browser keeps the work's unsent text under, and the texts to compare that with."""
    key = Links(work).page + store_of(work).ticket(work)
    return {"key": key, "saved": json.dumps(flat(typed), ensure_ascii=False)}


def show(request: HttpRequest, page: Page) -> HttpResponse:
    if from_script(request):
        return JsonResponse(page.as_update(), json_dumps_params={"ensure_ascii": False})
    work = page.bench.assignment
    store = store_of(work)
    review = last_return(work)
    comments = step_comments(review)
    context = page.context({comment.key: comment.text for comment in comments})
    context["hidden"]["ticket"] = store.ticket(work)
    if store.is_real:
        context["hidden"]["origin"] = origin_of(work)
    versions = []
    if work.stage == Stage.RETURNED or page.part.key == FINISH:
        versions = versions_of(work)
        context["hidden"]["version"] = max((each.version for each in versions), default=0) + 1
    context |= {
        "review": review,
        "comments": comments,
        "versions": versions,
        "unsent": unsent_of(work, page.bench.draft.typed),
        "overdue": bool(missed_by(work.due)),
        "frozen": work.lab.group.archived and store.is_real,
        "suggests": work.lab.suggestions != Suggestions.OFF,
    }
    template = f"work/{'section' if page.part.section else page.part.key}.html"
    return render(request, template, context | frame(work))


def refuse(request: HttpRequest, work: Assignment, posted: Posted, reason: str) -> HttpResponse:
    """A repeated submit leads to its submission. Any other text is handed back, to be copied."""
    done = store_of(work).version(work, posted.number("version"))
    # Once the work is with the teacher, the student can open its versions, but not the draft.
    kept = done or stored_versions(work).exclude(assignment__stage__in=EDITABLE).last() or draft_of(work)
    texts = posted.to_copy(flat(kept.typed))
    if done and posted.action == "submit" and not texts:
        return redirect(Links(work, done).submission)
    context = {"reason": reason, "texts": texts, "action": posted.action}
    return render(request, "work/refused.html", context | frame(work), status=403)
