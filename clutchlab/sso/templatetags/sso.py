"""What other packages' pages show of outside sign-in. All are empty until it is used."""

from django import template
from django.db.models import QuerySet

from clutchlab.accounts.models import User
from clutchlab.sso.models import Link, Provider

register = template.Library()


@register.simple_tag
def sso_providers() -> QuerySet[Provider]:
    return Provider.objects.filter(enabled=True)


@register.simple_tag
def sso_links(person: User) -> QuerySet[Link]:
    return Link.objects.live().filter(user=person).select_related("provider", "user")
