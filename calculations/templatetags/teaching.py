"""Parts of the teacher's pages that don't depend on the view."""

from collections.abc import Iterator
from typing import Any

from django import template

from calculations.method_store import label_of, method_for, methods_for, newer_than
from calculations.models import Assignment, Event, Group, Lab, VariantTable
from calculations.teaching.news import MARKED_AGAIN, news_of
from clutchlab.accounts.models import User
from clutchlab.accounts.ways import Ways, ways_in

register = template.Library()


@register.inclusion_tag("teaching/method_notice.html", takes_context=True)
def method_notice(context: template.Context, lab: Lab) -> dict[str, Any]:
    """The faults, until the teacher has answered them once. After that, only the settings offer the move."""
    request = context["request"]
    in_settings = request.resolver_match.view_name == "teaching:lab_edit"
    faults = method_for(lab.method).faults
    untold = bool(faults) and not lab.group.archived and not _was_told(request.user, lab.method)
    newer = newer_than(lab.method) if untold or (in_settings and not lab.group.archived) else ""
    if not newer or newer not in dict(methods_for(request.user)):
        return {}
    return {
        "lab": lab,
        "faults": faults,
        "untold": untold,
        "present": label_of(lab.method),
        "newer": newer,
        "newer_label": label_of(newer),
    }


def _was_told(teacher: User, method: str) -> bool:
    return Event.objects.filter(actor=teacher, action="method_kept", details__method=method).exists()


@register.inclusion_tag("teaching/notices.html")
def notices(assignment: Assignment, small: bool = False, marking: Any = None) -> dict[str, Any]:
    """For the student: changes to their variant, task or marks. `marking` is that of a version on show."""
    if marking and marking.task:  # the page differs from the report for as long as this marking counts
        return {"notices": [(marking.created_at, MARKED_AGAIN)]}
    return {"notices": news_of(assignment), "small": small}


@register.filter
def name_in(person: User, group: Group) -> str:
    return person.name_in(group.pk)


@register.simple_tag
def ways_of(person: User, marks: set[str] | str) -> Ways:
    """A group's page gives its marks. Elsewhere every way in counts."""
    return ways_in(person, marks if isinstance(marks, set) else None)


@register.simple_tag
def teaching_counts() -> dict[str, int]:
    """For the administrator's overview."""
    groups, tables = Group.objects.filter(archived=False), VariantTable.objects.filter(owner=None)
    students = User.objects.filter(is_active=True, memberships__group__archived=False)
    return {
        "students": students.distinct().count(),
        "groups": groups.count(),
        "unstaffed": groups.exclude(teachers__is_active=True).count(),
        "tables": tables.count(),
        "held": tables.filter(variants__held=True).count(),
    }


@register.filter
def typed_lines(event: Event) -> Iterator[str]:
    """A draft that a merge set aside."""
    for typed in event.details["typed"].values():
        if isinstance(typed, dict):
            yield from (f"{key} = {text}" for key, text in typed.items())
        elif typed:
            yield typed
