"""The main menu of each role."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from clutchlab.accounts.models import Role

# A label, its route, and the starts of the route names that count as being there.
Link = tuple[Any, str, tuple[str, ...]]
METHOD: Link = (pgettext_lazy("menu", "Method"), "handbook:method", ("handbook:",))
TABLES: Link = (_("Variant tables"), "variants:list", ("variants:",))
_ABOUT_GROUPS = (
    *("teaching:", "desk:", "defence:", "exports:", "lti:", "work:", "people:", "retasking:"),
    "variants:roster",
)
_ABOUT_THE_SITE = ("accounts:overview", "accounts:institution", "ops:", "sso:", "lti:")
MENUS: dict[str, list[Link]] = {
    Role.STUDENT: [(_("My labs"), "work:home", ("work:", "delivery:")), METHOD],
    Role.TEACHER: [
        (_("Groups"), "teaching:groups", _ABOUT_GROUPS),
        (_("To review"), "desk:queue", ("desk:queue",)),
        TABLES,
        METHOD,
        (_("Editions"), "editor:list", ("editor:",)),
    ],
    Role.ADMIN: [
        (_("Overview"), "accounts:overview", _ABOUT_THE_SITE),
        (_("Teachers"), "accounts:teachers", ("accounts:teacher",)),
        (_("Students"), "people:find", ("people:",)),
        (_("Groups"), "teaching:staffing", ("teaching:",)),
        (_("Report form"), "house:form", ("house:",)),
        TABLES,
        METHOD,
    ],
}


def frame(request: HttpRequest) -> dict[str, Any]:
    """The context of base.html."""
    menu = MENUS.get(getattr(getattr(request, "user", None), "role", ""), [])
    here = request.resolver_match.view_name if request.resolver_match else ""
    matches = [
        (len(start), route) for _label, route, starts in menu for start in starts if here.startswith(start)
    ]
    current = max(matches)[1] if matches else None
    links = [
        {"label": label, "url": reverse(route), "current": route == current} for label, route, _starts in menu
    ]
    return {"navigation": links, "institution": getattr(request, "institution", None)}
