"""Academic groups are offered only where the teaching group's name won't do for every title page."""

from typing import Any

from django import template

from calculations.models import Assignment, Group
from calculations.teaching.academic_groups import academic_groups_in, is_code

register = template.Library()


@register.filter
def is_mixed(group: Group) -> bool:
    return not is_code(group.name) or group.academic_groups.exclude(name="").exists()


@register.inclusion_tag("teaching/academic_line.html", takes_context=True)
def academic_line(context: template.Context, assignment: Assignment) -> dict[str, Any]:
    group, student = assignment.lab.group, assignment.student
    if not is_mixed(group):
        return {}
    own = academic_groups_in(group, [student]).get(student.pk)
    return {"group": group, "own": own, "back": context["request"].get_full_path()}
