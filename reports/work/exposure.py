"""The ways in which a student may have been shown the values that they are asked for."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from calculations.method_store import method_for
from calculations.models import Assignment, Group, Mode, Stage
from calculations.teaching.twins import data_key
from clutchlab.site.stale import digest
from reports.models import Draft

from .stores import store_of

WAYS = {
    "solution": _("Entered after the student had opened the worked solution."),
    "design": _("Entered after the student had worked on this lab while the program did the calculating."),
    "other_lab": _("Entered after the student had seen the solution of the same data in another lab."),
    "twin": _("Entered after a classmate with the same data had opened the worked solution."),
}


def data_digest(data: Mapping[str, Any]) -> str:
    """The same for twins. 93 is 93.0."""
    return digest({key: float(value) if isinstance(value, int) else value for key, value in data_key(data)})


def shown_sections(assignment: Assignment, draft: Draft) -> dict[str, str]:
    """The sections whose values were on show by now, each with a key of WAYS."""
    lab, mine = assignment.lab, data_digest(assignment.data)
    every = method_for(lab.method).sections
    if assignment.solution_seen:
        return dict.fromkeys(every, "solution")
    if draft.trail.get("designed") == mine:
        return dict.fromkeys(every, "design")
    if not store_of(assignment).is_real:
        return {}
    designed = Q(lab__mode=Mode.DESIGN) & ~Q(stage=Stage.NEW)
    own = Q(student=assignment.student_id) & (designed | Q(solution_seen=True))
    others = Assignment.objects.filter(own | Q(lab=lab.pk, solution_seen=True)).exclude(pk=assignment.pk)
    found: dict[str, str] = {}
    columns = "data", "lab", "lab__group", "lab__method", "lab__sections"
    for data, other_lab, group, key, sections in others.values_list(*columns):
        if data_digest(data) != mine:
            continue
        if other_lab == lab.pk:
            found = dict.fromkeys(every, "twin") | found
        elif _same_teachers(group, lab.group_id):  # or one teacher would learn of, or act on, another's group
            found |= {section.key: "other_lab" for section in method_for(key).with_needs(sections)}
    return found


def _same_teachers(group: int, other: int) -> bool:
    teaching = Group.teachers.through.objects.values_list("user", flat=True)
    return group == other or set(teaching.filter(group=group)) == set(teaching.filter(group=other))
