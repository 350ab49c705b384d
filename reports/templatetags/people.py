"""What a student's home page shows of their other groups."""

from typing import Any

from django import template

from clutchlab.accounts.sessions import ADDRESS_KEY
from reports.people.claiming import listed_elsewhere

register = template.Library()


@register.inclusion_tag("people/other_groups.html", takes_context=True)
def other_groups(context: template.Context) -> dict[str, Any]:
    """It reads the same whether or not the account has groups that this session doesn't open."""
    request = context["request"]
    return {"listed": listed_elsewhere(request.user, request.session.get(ADDRESS_KEY, ""))}
