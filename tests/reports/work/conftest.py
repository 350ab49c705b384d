import pytest

from calculations.models import Mode
from clutchlab.accounts.models import User
from tests.reports.work.tab import Tab


@pytest.fixture
def english(student):
    student.language = "en"
    User.objects.filter(pk=student.pk).update(language="en")


@pytest.fixture
def tab(student_client, assignment, english):
    return lambda part: Tab(student_client, assignment, part)


@pytest.fixture
def set_lab(lab):
    def change(**fields):
        for name, value in fields.items():
            setattr(lab, name, value)
        lab.save()

    return change


@pytest.fixture
def calculate(set_lab):
    set_lab(mode=Mode.CALCULATE)
