"""A first launch by someone who may already have an account here."""

from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations.teaching.access import RefusedError
from clutchlab.accounts import reach
from clutchlab.accounts.models import User
from clutchlab.site.requests import page_methods

from . import launches
from .framing import refused
from .identities import create_account, link_account
from .landing import UNSETTLED, land
from .models import Launch
from .refusals import Refusal


@page_methods
def account(request: HttpRequest) -> HttpResponse:
    """The launch emptied the session, so whoever is signed in now has proved the account theirs since."""
    launch = launches.recent().filter(pk=request.session.get(UNSETTLED, 0)).first()
    if launch is None:
        return redirect("accounts:home")
    person, error = launches.person_of(launch), ""
    try:
        if "new" in request.POST:
            return _go_on(request, launch, create_account(platform=launch.platform, person=person))
        if "link" in request.POST and isinstance(user := request.user, User):
            link_account(platform=launch.platform, person=person, user=user, way=reach.of_session(request))
            return _go_on(request, launch, user)
    except RefusedError as refusal:
        error = str(refusal)
    if "other" in request.POST:
        logout(request)
        request.session[UNSETTLED] = launch.pk
        return redirect("lti:account")
    context = {"visitor": User(role=person.role, **person.details), "launch": launch, "error": error}
    return render(request, "lti/account.html", context)


def _go_on(request: HttpRequest, launch: Launch, user: User) -> HttpResponse:
    del request.session[UNSETTLED]
    try:
        return land(request, launch, user, new=True)
    except Refusal as refusal:
        return refused(refusal)
