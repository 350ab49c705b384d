"""What other packages' pages show of outside sign-in. All are empty until it is used."""

from django import template
from django.db.models import QuerySet

from clutchlab.accounts.models import User
from clutchlab.site.prepared import Prepared
from clutchlab.sso.models import Link, Provider

register = template.Library()
_enabled = Prepared(lambda: Provider.objects.filter(enabled=True))


@register.simple_tag
def sso_providers() -> list[Provider]:
    return _enabled()


@register.simple_tag
def sso_links(person: User, marks: set[str] | str = "") -> QuerySet[Link]:
    """A group's page gives its marks, and gets only the links that open it."""
    links = Link.objects.live().filter(user=person).select_related("provider", "user")
    if not isinstance(marks, set):
        return links
    return links.filter(pk__in=[link.pk for link in links if not marks.isdisjoint(link.reach)])
