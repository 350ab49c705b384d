from functools import partial

import pytest

from calculations.teaching.services import add_students
from reports.models import Draft
from tests.calculations.teaching.helpers import send_form
from tests.reports.helpers import submitted


@pytest.fixture
def crowd(group, teacher):
    """crowd(n) adds n students."""

    def add(count):
        people = [{"last_name": f"Студент{place}", "first_name": "Іван"} for place in range(count)]
        return add_students(group=group, people=people, actor=teacher)

    return add


@pytest.fixture
def begin():
    def begin(assignment):
        Draft.objects.create(assignment=assignment, typed={"conclusions": "Мій висновок"})
        assignment.stage = "draft"
        assignment.save()

    return begin


@pytest.fixture
def hand_in():
    return submitted


@pytest.fixture
def said():
    """The messages on the page that a response leads to."""
    return lambda response: " ".join(str(message) for message in response.context["messages"])


@pytest.fixture
def send(teacher_client):
    return partial(send_form, teacher_client)
