"""What a student typed. It is stored in groups, and handled as the fields of a form: "choices.beta"."""

from collections.abc import Mapping
from typing import Any

from calculations.models import Assignment
from clutchlab.site.stale import digest
from reports.models import Draft

from .stores import store_of

__all__ = ["GROUPS", "TEXTS", "digest", "draft_of", "flat", "loaded_draft", "nested", "task_digest"]

GROUPS = ("choices", "answers", "replies")
TEXTS = ("conclusions", "references")


def flat(typed: Mapping[str, Any]) -> dict[str, str]:
    fields = {f"{group}.{key}": text for group in GROUPS for key, text in typed.get(group, {}).items()}
    fields |= {name: typed.get(name, "") for name in TEXTS}
    return {name: str(text) for name, text in fields.items() if text != ""}


def nested(fields: Mapping[str, str]) -> dict[str, Any]:
    typed: dict[str, Any] = {group: {} for group in GROUPS}
    for name, text in fields.items():
        group, _dot, key = name.partition(".")
        if key and text:
            typed[group][key] = text
    if fields.get("references"):
        typed["references"] = fields["references"]
    return typed | {"conclusions": fields.get("conclusions", "")}


def draft_of(assignment: Assignment) -> Draft:
    """As it is stored now; an unsaved one where the student hasn't begun."""
    return store_of(assignment).draft_of(assignment, again=True)


def loaded_draft(assignment: Assignment) -> Draft:
    """As it was when the assignment was read together with it, which spares a query."""
    return store_of(assignment).draft_of(assignment, again=False)


def task_digest(assignment: Assignment) -> str:
    """Changes when the teacher changes what is to be done."""
    lab = assignment.lab
    task = (assignment.data, assignment.questions, lab.sections, lab.constants, lab.mode)
    # Drafts on method 1 hold a digest made before labs named their method.
    return digest(*task) if lab.method == "1" else digest(*task, lab.method)
