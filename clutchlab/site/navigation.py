"""The main menu of each role."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.formula.words import Words
from clutchlab.accounts.models import Role

# A label, its route, and the starts of the route names that count as being there.
Link = tuple[Words, str, tuple[str, ...]]
METHOD: Link = (pgettext_lazy("menu", "Method"), "handbook:method", ("handbook:",))
TABLES: Link = (_("Variant tables"), "variants:list", ("variants:",))
MENUS: dict[str, list[Link]] = {
    Role.STUDENT: [(_("My labs"), "work:home", ("work:", "delivery:")), METHOD],
    Role.TEACHER: [
        (
            _("Groups"),
            "teaching:groups",
            ("teaching:", "desk:", "exports:", "lti:", "work:", "variants:roster"),
        ),
        TABLES,
        METHOD,
    ],
    Role.ADMIN: [
        (_("Overview"), "accounts:overview", ("accounts:overview", "accounts:institution", "sso:", "lti:")),
        (_("Teachers"), "accounts:teachers", ("accounts:teacher",)),
        (_("Groups"), "teaching:staffing", ("teaching:",)),
        TABLES,
        METHOD,
    ],
}


def frame(request: HttpRequest) -> dict[str, Any]:
    """The context of base.html."""
    menu = MENUS.get(getattr(getattr(request, "user", None), "role", ""), [])
    here = request.resolver_match.view_name if request.resolver_match else ""
    current = next((route for _label, route, starts in menu if here.startswith(starts)), None)
    links = [
        {"label": label, "url": reverse(route), "current": route == current} for label, route, _starts in menu
    ]
    return {"navigation": links, "institution": getattr(request, "institution", None)}
