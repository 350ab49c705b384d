"""Turning a person away, with the reason."""

import logging

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET

from clutchlab.accounts.models import Role

from .models import Provider
from .refusals import FAULTS, RefusalError

log = logging.getLogger(__name__)
REFUSED = "sso_refused"


def is_admin(request: HttpRequest) -> bool:
    return request.user.is_authenticated and request.user.role == Role.ADMIN


def require_on(request: HttpRequest, provider: Provider) -> None:
    if not provider.enabled and not is_admin(request):
        raise RefusalError("off")


def refuse(request: HttpRequest, provider: Provider, refusal: RefusalError, next_page: str) -> HttpResponse:
    """On a page of its own, which can be reloaded or switched to the other language."""
    if refusal.reason in FAULTS:
        log.warning("Sign-in with %s failed: %s %s", provider, refusal.reason, refusal.detail)
    if is_admin(request):
        messages.error(request, refusal.text)
        return redirect("sso:provider", provider.pk)
    request.session[REFUSED] = [provider.pk, refusal.reason, refusal.detail, next_page]
    return redirect("sso:refused")


@require_GET
def refused(request: HttpRequest) -> HttpResponse:
    if REFUSED not in request.session:
        return redirect("accounts:sign_in")
    pk, reason, detail, next_page = request.session[REFUSED]
    context = {
        "provider": get_object_or_404(Provider, pk=pk),
        "text": RefusalError(reason, detail).text,
        "fault": reason in FAULTS,
        "next": next_page,
    }
    return render(request, "sso/refused.html", context, status=502 if reason in FAULTS else 403)
