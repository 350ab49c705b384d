from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from calculations.method_store import may_see, method_for
from calculations.methods.known import NEWEST
from calculations.models import Assignment, Lab, Stage
from clutchlab.accounts.access import SignedInRequest, sign_in_required
from clutchlab.accounts.models import Role
from clutchlab.accounts.reach import of_session, opened

from .page import page_body

_STAGES = (Stage.DRAFT, Stage.RETURNED, Stage.NEW, Stage.SUBMITTED, Stage.ACCEPTED)


@sign_in_required
@require_safe
def method(request: SignedInRequest) -> HttpResponse:
    labs = _own_labs(request)
    key = request.GET.get("of") or (labs[0].method if labs else NEWEST.key)
    if not may_see(request.user, key, of_session(request)):
        raise Http404
    shown = method_for(key)
    context = {
        "body": page_body(get_language(), shown),
        "method": shown,
        "labs_on_it": [lab for lab in labs if lab.method == key],
        "labs_on_others": [lab for lab in labs if lab.method != key],
    }
    return render(request, "handbook/method.html", context)


def _own_labs(request: SignedInRequest) -> list[Lab]:
    """A student's labs, first the one that they are most likely working on."""
    if request.user.role != Role.STUDENT:
        return []
    groups = opened(of_session(request), request.user)
    work = request.user.assignments.filter(lab__group__in=groups, lab__hidden=False)
    work = work.select_related("lab__group").order_by("lab__number", "lab")
    return [each.lab for each in sorted(work, key=_urgency)]


def _urgency(work: Assignment) -> tuple[bool, int]:
    return work.lab.group.archived, _STAGES.index(Stage(work.stage))
