"""What a student typed. It is stored in groups, and handled as the fields of a form: "choices.beta"."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from calculations.models import Assignment
from reports.models import Draft

GROUPS = ("choices", "answers", "replies")


def flat(typed: Mapping[str, Any]) -> dict[str, str]:
    fields = {f"{group}.{key}": text for group in GROUPS for key, text in typed.get(group, {}).items()}
    fields["conclusions"] = typed.get("conclusions", "")
    return {name: str(text) for name, text in fields.items() if text != ""}


def nested(fields: Mapping[str, str]) -> dict[str, Any]:
    typed: dict[str, Any] = {group: {} for group in GROUPS}
    for name, text in fields.items():
        group, _dot, key = name.partition(".")
        if key and text:
            typed[group][key] = text
    return typed | {"conclusions": fields.get("conclusions", "")}


def draft_of(assignment: Assignment) -> Draft:
    """As it is stored now; an unsaved one where the student hasn't begun."""
    return Draft.objects.filter(assignment=assignment).first() or Draft(assignment_id=assignment.pk)


def digest(*content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=repr).encode()).hexdigest()[:16]


def task_digest(assignment: Assignment) -> str:
    """Changes when the teacher changes what is to be done."""
    lab = assignment.lab
    task = (assignment.data, assignment.questions, lab.sections, lab.constants, lab.mode)
    # Drafts on method 1 hold a digest made before labs named their method.
    return digest(*task) if lab.method == "1" else digest(*task, lab.method)
