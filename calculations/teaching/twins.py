"""Variants are twins when their data are the same, whatever their numbers."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from calculations.models import Assignment

DataKey = frozenset[tuple[str, Any]]


def data_key(data: Mapping[str, Any]) -> DataKey:
    return frozenset((key, value) for key, value in data.items() if key != "number" and value is not None)


def twins_among(assignments: Iterable[Assignment]) -> dict[int, list[Assignment]]:
    """For each assignment that has any, the others of its lab with the same data."""
    alike: dict[tuple[int, DataKey], list[Assignment]] = defaultdict(list)
    for assignment in assignments:
        alike[assignment.lab_id, data_key(assignment.data)].append(assignment)
    return {
        one.pk: [other for other in same if other is not one]
        for same in alike.values()
        for one in same
        if len(same) > 1
    }


def twins_of(assignment: Assignment) -> list[Assignment]:
    others = Assignment.objects.filter(lab=assignment.lab_id).exclude(pk=assignment.pk)
    key = data_key(assignment.data)
    same = [other for other in others.select_related("student") if data_key(other.data) == key]
    return sorted(same, key=lambda other: other.student.sort_key)
