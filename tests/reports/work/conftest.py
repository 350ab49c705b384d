import pytest
from django.urls import reverse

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


@pytest.fixture
def open_part(new_page, student, assignment, english):
    def go(part, page=None, **options):
        page = page or new_page(student, **options)
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(f"{reverse('work:assignment', args=[assignment.pk])}?part={part}")
        return page

    return go
