import pytest
from django.urls import reverse

from calculations.models import Group
from calculations.teaching.labs import copy_lab


@pytest.fixture
def other_lab(lab, teacher):
    """The same lab in the teacher's second group."""
    group = Group.objects.create(name="АТ-32")
    group.teachers.add(teacher)
    return copy_lab(lab=lab, group=group, deadline=None, actor=teacher)


@pytest.fixture
def at():
    return lambda route, *rows: reverse(f"people:{route}", args=[row.pk for row in rows])
