from django.http import HttpRequest, QueryDict


def is_repeated(request: HttpRequest) -> bool:
    """Whether this very form was sent before, as on a reload. It must have a `sent_once` field."""
    token, seen = request.POST.get("sent_once", "")[:40], request.session.get("sent_once", [])
    if token and token not in seen:
        request.session["sent_once"] = [*seen[-19:], token]
    return token in seen


def posted(request: HttpRequest) -> QueryDict | None:
    """What to bind a form to. Unlike `request.POST or None`, an empty POST still counts as sent."""
    return request.POST if request.method == "POST" else None
