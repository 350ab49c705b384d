"""Linking an outside account by giving the password once."""

import time
from dataclasses import asdict

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from clutchlab.accounts.forms import SignInForm
from clutchlab.accounts.sessions import ADDRESS_KEY, enter
from clutchlab.site.requests import posted

from . import links
from .models import Provider
from .refusal_views import refuse, require_on
from .refusals import DOUBTS, RefusalError
from .trust import Visitor

PENDING = "sso_pending"
PENDING_SECONDS = 5 * 60


def ask_for_password(
    request: HttpRequest, provider: Provider, visitor: Visitor, doubt: str, next_page: str
) -> HttpResponse:
    request.session[PENDING] = {
        "provider": provider.pk,
        "visitor": asdict(visitor),
        "doubt": doubt,
        "next": next_page,
        "user": request.user.pk,
        "until": time.time() + PENDING_SECONDS,
    }
    return redirect("sso:confirm")


@sensitive_post_parameters()
def confirm(request: HttpRequest) -> HttpResponse:
    """A person whom the address did not find says whose account is theirs, with its password."""
    pending = request.session.get(PENDING)
    if not pending or pending["user"] != request.user.pk:
        return redirect("accounts:sign_in")
    provider = get_object_or_404(Provider, pk=pending["provider"])
    visitor = Visitor(**pending["visitor"])
    form = SignInForm(request, posted(request), initial={"username": request.user.get_username()})
    form.fields["username"].disabled = request.user.is_authenticated
    form.fields["username"].widget.attrs["autofocus"] = False  # on a phone it would scroll past the reason
    del form.fields["remember"]
    try:
        require_on(request, provider)
        if time.time() > pending["until"]:
            raise RefusalError("state")
        if form.is_valid() and form.user:
            # The password carries this session from now on, so it outlives a link that is replaced.
            request.session.pop(links.SESSION_KEY, None)
            request.session.save()
            link = links.link_on_proof(
                provider=provider, visitor=visitor, user=form.user, reach=form.user.proved_reach
            )
            del request.session[PENDING]
            enter(request, form.user, link.reach)
            request.session[ADDRESS_KEY] = visitor.address
            text = _("Linked. From now on you can sign in with %(provider)s.")
            messages.success(request, text % {"provider": provider})
            return redirect(pending["next"])
    except RefusalError as refusal:
        del request.session[PENDING]
        return refuse(request, provider, refusal, pending["next"])
    context = {"form": form, "provider": provider, "visitor": visitor, "next": pending["next"]}
    return render(request, "sso/confirm.html", context | {"doubt": DOUBTS.get(pending["doubt"])})
