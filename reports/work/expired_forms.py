"""Without JavaScript, a form sent after the sign-in has expired would be lost. It waits in the session."""

from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare

from clutchlab.site.requests import from_script

from .forms import is_a_field
from .stores import ticket_for

MOST_CHARACTERS = 300_000
_KEPT = ("base", "tab", "turn", "part", "task")
View = Callable[..., HttpResponse]


def keeps_unsaved(view: View) -> View:
    @wraps(view)
    def keeping(request: HttpRequest, pk: int) -> HttpResponse:
        lost = not request.user.is_authenticated and not from_script(request)
        if lost and constant_time_compare(request.POST.get("ticket", ""), ticket_for(pk)):
            sent = request.POST.dict()
            data = {name: text for name, text in sent.items() if name in _KEPT or is_a_field(name)}
            if sum(len(name) + len(text) for name, text in data.items()) <= MOST_CHARACTERS:
                request.session[f"unsaved-{pk}"] = data
        return view(request, pk)

    return keeping


def take_unsaved(request: HttpRequest, pk: int) -> dict[str, str] | None:
    return request.session.pop(f"unsaved-{pk}", None)
