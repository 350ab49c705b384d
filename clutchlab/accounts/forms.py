"""Signing in and choosing a password."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.http import HttpRequest
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clutchlab.site.text import TextField

from .codes import holder_despite_lock
from .logins import as_stored
from .models import User
from .reach import Reach, everywhere, joined, of_session
from .services import change_password
from .throttle import prove
from .ways import has_password_for

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

AS_TYPED = {"autocapitalize": "none", "spellcheck": "false"}


def _password(label: "StrOrPromise", autocomplete: str, help_text: "StrOrPromise" = "") -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": autocomplete})
    return forms.CharField(label=label, max_length=128, strip=False, widget=widget, help_text=help_text)


class LoginForm(forms.Form):
    username = TextField(
        label=_("Login"),
        max_length=150,
        widget=forms.TextInput(attrs={"autocomplete": "username", "autofocus": True, **AS_TYPED}),
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request
        self.user: User | None = None

    def clean_username(self) -> str:
        return as_stored(self.cleaned_data["username"])

    def identify(self, secret: str, refusal: str) -> None:
        if {"username", secret} <= self.cleaned_data.keys():
            self.user = prove(
                self.request, self.cleaned_data["username"], **{secret: self.cleaned_data[secret]}
            )
            if not self.user:
                raise forms.ValidationError(refusal, code="refused")


class SignInForm(LoginForm):
    password = _password(_("Password"), "current-password")
    remember = forms.BooleanField(label=_("This is my own device: stay signed in"), required=False)

    def clean(self) -> None:
        refusal = gettext(
            "The login or the password is wrong. A sign-in code goes on its own page, linked below."
        )
        self.identify("password", refusal)


class NewPasswordFields(forms.Form):
    new_password1 = _password(
        _("New password"), "new-password", _("At least 8 characters, not only digits, and not your name.")
    )
    new_password2 = _password(_("New password again"), "new-password")

    def check_new_password(self, user: User | None) -> None:
        first, second = self.cleaned_data.get("new_password1"), self.cleaned_data.get("new_password2")
        if not first or not second:
            return
        if first != second:
            self.add_error("new_password2", gettext("The two passwords differ."))
        try:
            validate_password(first, user)
        except forms.ValidationError as error:
            self.add_error("new_password1", error)


class CodeForm(LoginForm, NewPasswordFields):
    code = TextField(
        label=_("Sign-in code"),
        max_length=40,
        widget=forms.TextInput(attrs={"autocomplete": "off", "placeholder": "XXXX-XXXX-XXXX", **AS_TYPED}),
    )
    field_order = ["username", "code"]

    def clean(self) -> None:
        refusal = gettext("The login or the code is wrong, or the code has been used or has expired.")
        typed = self.cleaned_data
        self.user = holder_despite_lock(typed.get("username", ""), typed.get("code", ""))
        if self.user is None:
            self.identify("code", refusal)
        self.check_new_password(self.user)


class FurtherCodeForm(CodeForm):
    """A code, from a student who is signed in. `held` is what they can open without it."""

    old_password = _password(_("Current password"), "current-password")
    field_order = ["username", "code", "old_password"]

    def __init__(self, request: HttpRequest, student: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(request, *args, **kwargs)
        self.student, self.held = student, of_session(request)
        self.fields["username"].label = gettext("Login on the slip")
        self.fields["username"].widget.attrs["autocomplete"] = "off"
        if has_password_for(student, self.held):
            whose = gettext("That of the login %(login)s. The new one must differ from it.")
            self.fields["old_password"].help_text = whose % {"login": escape(student.username)}
        else:
            del self.fields["old_password"]

    def clean_old_password(self) -> str:
        typed: str = self.cleaned_data["old_password"]
        self.held = joined(self.held, _reach_of_current(self.request, self.student, typed))
        return typed

    def clean(self) -> None:
        super().clean()
        old = self.cleaned_data.get("old_password")
        if old and old == self.cleaned_data.get("new_password1"):
            self.add_error("new_password1", gettext("The new password must differ from the current one."))


def _reach_of_current(request: HttpRequest, user: User, password: str) -> Reach:
    proved = prove(request, user.username, password=password)
    if not proved:
        raise forms.ValidationError(gettext("This is not your current password."))
    return proved.proved_reach


class SetPasswordForm(NewPasswordFields):
    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        self.reach = everywhere()

    def clean(self) -> None:
        self.check_new_password(self.user)

    def save(self) -> User:
        change_password(user=self.user, password=self.cleaned_data["new_password1"], reach=self.reach)
        return self.user


class ChangePasswordForm(SetPasswordForm):
    old_password = _password(_("Current password"), "current-password")
    field_order = ["old_password"]

    def __init__(self, user: User, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(user, *args, **kwargs)
        self.request = request
        self.reach = of_session(request)
        if not has_password_for(user, self.reach):  # they have only ever come in by an outside account
            del self.fields["old_password"]

    def clean_old_password(self) -> None:
        proved = _reach_of_current(self.request, self.user, self.cleaned_data["old_password"])
        self.reach = joined(self.reach, proved)


class ResetForm(forms.Form):
    email = forms.EmailField(label=_("Email"), max_length=254)
