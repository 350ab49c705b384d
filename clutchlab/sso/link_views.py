"""Seeing and undoing links."""

from django.contrib import messages
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from clutchlab.accounts import reach
from clutchlab.accounts.access import SignedInRequest, role_required, sign_in_required
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.ways import has_password_for
from clutchlab.site.errors import Forbidden
from clutchlab.site.requests import next_page

from . import links
from .models import Link, Provider


@role_required(Role.TEACHER, Role.STUDENT)
def mine(request: SignedInRequest) -> HttpResponse:
    user, held = request.user, reach.of_session(request)
    own = Link.objects.live().filter(user=user).select_related("provider", "user")
    context = {
        "links": [link for link in own if reach.within(link.reach, held, user)],
        "providers": Provider.objects.filter(enabled=True),
        "has_password": has_password_for(user, held),
    }
    return render(request, "sso/mine.html", context)


def _link_in_reach(user: User, pk: int) -> Link:
    found = Q() if user.role == Role.ADMIN else Q(user=user) | Q(user__memberships__group__teachers=user)
    return get_object_or_404(Link.objects.filter(found).distinct(), pk=pk)


@sign_in_required
def unlink(request: SignedInRequest, pk: int) -> HttpResponse:
    link = _link_in_reach(request.user, pk)
    if link.user == request.user and not reach.within(link.reach, reach.of_session(request), link.user):
        raise Http404
    if request.method != "POST":
        return redirect(next_page(request))
    if link.user != request.user and not reach.within(link.reach, reach.of_teacher(request.user), link.user):
        raise Forbidden(_("This link opens other teachers’ groups too. The administrator can undo it."))
    links.undo(link=link, actor=request.user)
    if request.session.get(links.SESSION_KEY) == link.pk:
        request.session.flush()
    messages.success(request, _("The link is undone, and whoever came in by it is signed out."))
    return redirect(next_page(request))
