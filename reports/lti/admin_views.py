"""The admin's pages, and the address of their invitation."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_GET

from clutchlab.accounts.access import SignedInRequest, admin_required
from clutchlab.site.requests import is_repeated, page_methods, posted
from clutchlab.site.stale import Shown

from .addresses import origin, ours
from .checks import address_problem, check_connection
from .framing import framed, refused
from .installations import replaced_by
from .keys import rotate_key
from .launches import digest
from .models import Invitation, Key, Platform
from .platform_form import PlatformForm
from .platforms import accept_as_new, accept_as_same, remove_platform, save_platform, switch_platform
from .refusals import Refusal
from .registration import CUSTOM_PARAMETERS, invite, register

PASTE_IT = gettext_lazy(
    "Paste this address into Moodle, under “Manage tools”, and press “Add LTI Advantage”."
)
_ANSWERS = {"new_moodle": accept_as_new, "same_moodle": accept_as_same}


@admin_required
@page_methods
def platforms(request: SignedInRequest) -> HttpResponse:
    if "rotate" in request.POST:
        rotate_key()
        messages.success(request, _("The key is replaced. Moodle picks up the new one by itself."))
        return redirect("lti:platforms")
    if "invite" in request.POST and is_repeated(request):  # a reload must not void the address just pasted
        return redirect("lti:platforms")
    context = {
        "invitation": invite() if "invite" in request.POST else "",
        "platforms": Platform.objects.order_by("pk"),
        "key_made": Key.objects.filter(retired_at=None).values_list("created_at", flat=True).first(),
        "address_problem": address_problem(),
    }
    return render(request, "lti/platforms.html", context)


@admin_required
@page_methods
def platform(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    found = Platform() if pk is None else get_object_or_404(Platform, pk=pk)
    action = request.POST.get("action") if found.pk else None
    if action in ("on", "off"):
        switch_platform(platform=found, active=action == "on")
        return redirect("lti:platform", pk)
    if action in _ANSWERS:
        _ANSWERS[action](platform=found)
        messages.success(request, _("The changes are saved."))
        return redirect("lti:platform", pk)
    if action == "delete":
        remove_platform(platform=found)
        messages.success(request, _("The platform is removed. Its groups, accounts and grades stay."))
        return redirect("lti:platforms")
    form = PlatformForm(None if action else posted(request), platform=found)
    shown = Shown(request, found, form.fields)
    if form.is_valid() and shown.save(form, lambda: save_platform(platform=found, fields=form.cleaned_data)):
        messages.success(request, _("The changes are saved."))
        return redirect("lti:platform", found.pk)
    findings = list(check_connection(found)) if action == "check" else []
    context = {
        "platform": found,
        "form": form,
        "seen": shown.seen,
        "findings": findings,
        "replaced": bool(replaced_by(found)),
        "custom_parameters": CUSTOM_PARAMETERS,
        "ours": {route: ours(route) for route in ("launch", "login", "keys")},
    }
    return render(request, "lti/platform.html", context)


@require_GET
def registration(request: HttpRequest, secret: str) -> HttpResponse:
    """Moodle opens this in a frame of its own admin's page."""
    invitation = get_object_or_404(Invitation, digest=digest(secret))
    address = request.GET.get("openid_configuration", "")
    if not address:
        return framed("note", {"text": PASTE_IT}, [])
    within = [found for found in [origin(address)] if found]
    try:
        register(invitation=invitation, address=address, token=request.GET.get("registration_token", ""))
    except Refusal as refusal:
        return refused(refusal, within)
    return framed("registered", {"platform": within[0]}, within)
