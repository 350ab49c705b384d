"""To the provider and back."""

from urllib.parse import urlencode, urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_GET

from clutchlab.accounts.sessions import ADDRESS_KEY, enter
from clutchlab.site.requests import next_page

from . import attempts, links, protocol, trials
from .models import Link, Provider
from .proof_views import PENDING, ask_for_password
from .refusal_views import is_admin, refuse, require_on
from .refusals import DOUBTS, RefusalError
from .trust import Claims, Visitor, visitor_from


@require_GET
def start(request: HttpRequest, pk: int) -> HttpResponse:
    """Reached by a link: the policy's form-action would stop a form's redirect to the provider."""
    provider = get_object_or_404(Provider, pk=pk)
    onward = next_page(request)
    # The provider returns to the public address, where another host's cookie would not be sent.
    elsewhere = urlsplit(f"//{request.get_host()}").hostname != urlsplit(settings.PUBLIC_URL).hostname
    if elsewhere and "moved" not in request.GET:
        return redirect(f"{settings.PUBLIC_URL}{request.path}?{urlencode({'next': onward, 'moved': 1})}")
    attempt = attempts.Attempt(provider.pk, request.user.pk, onward)
    try:
        require_on(request, provider)
        address = protocol.authorization_url(provider, attempt)
    except RefusalError as refusal:
        return refuse(request, provider, refusal, onward)
    attempts.remember(request, attempt)
    return redirect(address)


@require_GET
def callback(request: HttpRequest, slug: str) -> HttpResponse:
    provider = get_object_or_404(Provider, slug=slug)
    onward = "/"
    try:
        attempt = attempts.spend(request, provider.pk)
        onward = attempt.next_page
        require_on(request, provider)
        claims = _claims(request, provider, attempt)
        if is_admin(request):
            trials.keep(request, provider, claims)
            return redirect("sso:provider", provider.pk)
        return _receive(request, provider, visitor_from(provider, claims), onward)
    except RefusalError as refusal:
        return refuse(request, provider, refusal, onward)


def _claims(request: HttpRequest, provider: Provider, attempt: attempts.Attempt) -> Claims:
    error, code = request.GET.get("error"), request.GET.get("code")
    if error == "access_denied":
        raise RefusalError("cancelled")
    if error:
        raise RefusalError("declined", error)
    if not code:
        raise RefusalError("claim", "code")
    return protocol.verified_claims(provider, attempt, code, request.GET.get("iss", ""))


def _receive(request: HttpRequest, provider: Provider, visitor: Visitor, onward: str) -> HttpResponse:
    doubt = ""
    # Someone who is signed in gives the password too: they may have left a classroom computer unattended.
    if not request.user.is_authenticated:
        try:
            _enter_by(request, links.admit(provider=provider, visitor=visitor))
            request.session[ADDRESS_KEY] = visitor.address
            return redirect(onward)
        except RefusalError as refusal:
            if refusal.reason not in DOUBTS:
                raise
            doubt = refusal.reason
    return ask_for_password(request, provider, visitor, doubt, onward)


def _enter_by(request: HttpRequest, link: Link) -> None:
    enter(request, link.user, link.reach)
    request.session.pop(PENDING, None)
    request.session[links.SESSION_KEY] = link.pk
