"""The page where a student who is signed in adds another teacher's group."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from clutchlab.accounts import reach
from clutchlab.accounts.access import SignedInRequest, student_required
from clutchlab.accounts.forms import FurtherCodeForm
from clutchlab.accounts.models import User
from clutchlab.accounts.sessions import ADDRESS_KEY, stay
from clutchlab.site.errors import RefusedError
from clutchlab.site.requests import posted

from .claiming import claim_by_address, claim_by_code, listed_elsewhere


@student_required
@sensitive_post_parameters()
def add_group(request: SignedInRequest) -> HttpResponse:
    if "listed" in request.POST:
        return _by_address(request)
    form = FurtherCodeForm(request, request.user, posted(request))
    if form.is_valid() and form.user:
        try:
            return _by_code(request, form, form.user)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
    return render(request, "people/add_group.html", {"form": form})


def _by_code(request: SignedInRequest, form: FurtherCodeForm, other: User) -> HttpResponse:
    student, typed = request.user, form.cleaned_data
    way = claim_by_code(
        student=student, held=form.held, other=other, code=typed["code"], password=typed["new_password1"]
    )
    stay(request, student, way)
    text = _("The group is added. From now on, sign in with the login %(login)s and the new password.")
    messages.success(request, text % {"login": student.username})
    return redirect("work:home")


def _by_address(request: SignedInRequest) -> HttpResponse:
    address = request.session.get(ADDRESS_KEY, "")
    for other in listed_elsewhere(request.user, address):
        if str(other.pk) == request.POST["listed"]:
            won = claim_by_address(student=request.user, address=address, other=other)
            request.session[reach.SESSION_KEY] = reach.joined(reach.of_session(request), won)
            messages.success(request, _("The group is added."))
    return redirect("work:home")
