"""The addresses that a platform sends a browser to."""

import re
import secrets
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods, require_safe

from . import launches
from .claims import identifier
from .framing import framed, origins_of, refused
from .keys import published_keys
from .landing import arrive
from .refusals import Refusal

HINTS = ("login_hint", "lti_message_hint")
LONGEST_HINT = 1500
OPENED = _("It is open in another window. To open it once more, reload Moodle’s page.")
FROM_MOODLE = _("This address is for Moodle. Open the activity in your course.")


@require_safe
def keys(request: HttpRequest) -> HttpResponse:
    return JsonResponse(published_keys())


@csrf_exempt
@require_http_methods(["GET", "POST"])
def login(request: HttpRequest) -> HttpResponse:
    """In a frame we have no cookies, so the launch goes on from a window of its own."""
    given = request.POST if request.method == "POST" else request.GET
    try:
        platform = launches.find_platform(identifier(given.get("iss")), identifier(given.get("client_id")))
    except Refusal as refusal:
        return refused(refusal)
    hints = {name: given[name][:LONGEST_HINT] for name in HINTS if given.get(name)}
    if "login_hint" not in hints:
        return refused(Refusal("message"))
    if "window" not in given and request.headers.get("Sec-Fetch-Dest") != "document":
        query = {"iss": platform.issuer, "client_id": platform.client_id, **hints, "window": ""}
        context = {"address": f"{reverse('lti:login')}?{urlencode(query)}", "handoff": secrets.token_hex(16)}
        return framed("open", {**context, "opened": OPENED}, origins_of([platform]))
    handoff = given.get("handoff", "")
    beginning = launches.begin(platform, hints, handoff if re.fullmatch("[0-9a-f]{32}", handoff) else "")
    response = HttpResponseRedirect(beginning.address)
    response.set_cookie(
        beginning.cookie,
        beginning.secret,
        max_age=launches.STATE_LASTS,
        path=reverse("lti:launch"),
        secure=settings.HTTPS,
        httponly=True,
        samesite="Lax",
    )
    return response


@csrf_exempt
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def launch(request: HttpRequest) -> HttpResponse:
    try:
        if request.method == "POST":
            nonce = launches.receive(request).nonce
            return HttpResponseRedirect(f"{reverse('lti:launch')}?nonce={nonce}", status=303)
        if "nonce" not in request.GET:
            return framed("note", {"text": FROM_MOODLE}, [])
        entered = launches.enter(request, request.GET["nonce"])
        response = arrive(request, entered)
    except Refusal as refusal:
        return refused(refusal)
    response.delete_cookie(launches.cookie_name(entered.nonce), path=reverse("lti:launch"))
    return response
