from typing import Any

from django import template

from reports.desk import presence, waiting

register = template.Library()
SHOWN = 5


@register.inclusion_tag("desk/waiting_card.html", takes_context=True)
def waiting_work(context: template.Context) -> dict[str, Any]:
    """For a teacher's home page: how much waits, and the oldest of it."""
    teacher = context["request"].user
    works = waiting.waiting_for(teacher)
    entries = waiting.entries(list(works[:SHOWN]), presence.readers(teacher))
    return {
        "entries": entries,
        "count": works.count(),
        "first": next((entry for entry in entries if not entry.reader), None),
    }
