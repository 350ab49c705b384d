"""Signing in, passwords and the language switch."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from clutchlab.site.middleware import LANGUAGE_KEY
from clutchlab.site.requests import next_page, posted

from .access import SignedInRequest, sign_in_required
from .codes import redeem_code
from .forms import ChangePasswordForm, CodeForm, ResetForm, SetPasswordForm, SignInForm
from .models import Role
from .reset import mail_reset_links
from .sessions import enter, set_language, stay
from .throttle import count_as_guess

HOMES: dict[str, str] = {
    Role.ADMIN: "accounts:overview",
    Role.TEACHER: "teaching:groups",
    Role.STUDENT: "work:home",
}


def home(request: HttpRequest) -> HttpResponse:
    return redirect(HOMES[request.user.role] if request.user.is_authenticated else "accounts:sign_in")


@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated and request.method != "POST":
        return redirect(next_page(request))
    form = SignInForm(request, posted(request))
    if form.is_valid() and form.user:
        enter(request, form.user, form.user.proved_reach)
        request.session.set_expiry(settings.SESSION_COOKIE_AGE if form.cleaned_data["remember"] else None)
        return redirect(next_page(request))
    return render(request, "accounts/sign_in.html", {"form": form, "next": next_page(request)})


@sensitive_post_parameters()
def code(request: HttpRequest) -> HttpResponse:
    is_student = request.user.is_authenticated and request.user.role == Role.STUDENT
    if is_student and request.method != "POST" and "alone" not in request.GET:
        return redirect("people:add_group")
    form = CodeForm(request, posted(request))
    if form.is_valid() and form.user:
        typed = form.cleaned_data
        if redeem_code(user=form.user, code=typed["code"], password=typed["new_password1"]):
            count_as_guess(request, form.user, form.user.proved_reach)
            enter(request, form.user, form.user.proved_reach)
            text = _("The password is set. From now on, sign in with it and the login %(login)s.")
            messages.success(request, text % {"login": form.user.username})
            return redirect("accounts:home")
        form.add_error(
            None, _("This code has just been used. If that was you, sign in with the new password.")
        )
    return render(request, "accounts/code.html", {"form": form})


@sign_in_required
@sensitive_post_parameters()
def password(request: SignedInRequest) -> HttpResponse:
    form = ChangePasswordForm(request.user, request, posted(request))
    if form.is_valid():
        stay(request, form.save(), form.reach)
        messages.success(request, _("The password is changed. Your other devices are signed out."))
        return redirect("accounts:home")
    return render(request, "accounts/password.html", {"form": form})


def reset(request: HttpRequest) -> HttpResponse:
    form = ResetForm(posted(request)) if settings.MAIL_CONFIGURED else None
    if form and form.is_valid():
        mail_reset_links(email=form.cleaned_data["email"])
        messages.success(request, _("If an account has this address, a letter with a link is on its way."))
        return redirect("accounts:sign_in")
    return render(request, "accounts/reset.html", {"form": form})


class _ResetConfirmView(auth.PasswordResetConfirmView):
    form_class: Any = SetPasswordForm
    template_name = "accounts/reset_confirm.html"
    success_url = reverse_lazy("accounts:home")

    def form_valid(self, form: Any) -> HttpResponse:
        form.reach = form.user.email_reach
        response = super().form_valid(form)
        enter(self.request, form.user, form.reach)
        return response


reset_confirm = _ResetConfirmView.as_view()
sign_out = auth.LogoutView.as_view()


@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language", "")
    if chosen in dict(settings.LANGUAGES):
        if request.user.is_authenticated:
            set_language(request.user, chosen)
        else:
            # Not a cookie, which on a classroom computer would pass to the next person.
            request.session[LANGUAGE_KEY] = chosen
    return redirect(next_page(request))
