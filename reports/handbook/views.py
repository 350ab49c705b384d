from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from calculations.method_store import may_see, method_for
from calculations.methods.known import NEWEST
from clutchlab.accounts.access import SignedInRequest, sign_in_required
from clutchlab.accounts.reach import of_session

from .page import page_body


@sign_in_required
@require_safe
def method(request: SignedInRequest) -> HttpResponse:
    key = request.GET.get("of") or NEWEST.key
    if not may_see(request.user, key, of_session(request)):
        raise Http404
    shown = method_for(key)
    return render(
        request, "handbook/method.html", {"body": page_body(get_language(), shown), "method": shown}
    )
