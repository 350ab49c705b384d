"""Error pages in the reader's language."""

import sys

from django.conf import settings
from django.core.exceptions import (
    PermissionDenied,
    RequestDataTooBig,
    TooManyFieldsSent,
    TooManyFilesSent,
)
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from clutchlab.jobs.failures import unavailable


class Forbidden(PermissionDenied):
    """A refusal whose message is meant for the person."""


class RefusedError(Forbidden):
    """A change that the present state forbids. A form shows the message beside its fields."""


def _page(request: HttpRequest | None, status: int, title: str, text: str) -> HttpResponse:
    # A request refused before the sign-in was read, such as one for a wrong host, gets the bare frame.
    known = request if hasattr(request, "institution") else None
    context = {"status": status, "title": title, "text": text}
    return HttpResponse(render_to_string("site/error.html", context, known), status=status)


def bad_request(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    if response := unavailable(request, exception):  # Django blames the request for a session it can't save
        return response
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        text = _("The form holds more than the server accepts at once. Go back and send less.")
    else:
        text = _("The server could not understand the address or the form. Go back and try again.")
    return _page(request, 400, _("The request was not understood"), text)


def forbidden(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    text = str(exception) if isinstance(exception, Forbidden) else _("Your account may not do this.")
    return _page(request, 403, _("This can’t be done"), text)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    text = _(
        "The page was opened before the last sign-in, or the browser blocks cookies. "
        "Go back, copy what you typed, reload the page and send it again."
    )
    return _page(request, 403, _("The form is out of date"), text)


def not_found(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    text = _("There is no such page, or it belongs to someone else. Check the address and the account.")
    return _page(request, 404, _("Page not found"), text)


def too_large(request: HttpRequest) -> HttpResponse:
    text = _("The server accepts up to %(size)d MB at once. Go back and choose a smaller file.")
    return _page(request, 413, _("The file is too large"), text % {"size": settings.MAX_REQUEST_BYTES >> 20})


def server_error(request: HttpRequest) -> HttpResponse:
    if response := unavailable(request, sys.exception()):
        return response
    text = _("What you saved earlier is safe. Try again in a minute; if it repeats, tell the administrator.")
    # Without the request, the page needs no database, which may be what failed.
    return _page(None, 500, _("Something went wrong on the server"), text)
