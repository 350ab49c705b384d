import pytest
from django.urls import reverse

from reports.models import Submission
from tests.reports.desk.helpers import review_address
from tests.reports.helpers import reviewed, submitted

CODE = "ABC3HKMP27"


@pytest.fixture
def work(assignment):
    submission = submitted(assignment)
    Submission.objects.update(code=CODE)
    return submission


def test_the_qr_address_leads_each_reader_to_that_very_version(teacher_client, student_client, work, teacher):
    reviewed(work, teacher, accepted=False)
    submitted(work.assignment)
    assert student_client.get(f"/v/{CODE}").url == reverse("work:submission", args=[work.pk])
    response = teacher_client.get(f"/v/{CODE}", follow=True)
    assert response.redirect_chain == [(review_address(work), 302)]
    assert "Це одна з попередніх версій" in response.text


@pytest.mark.parametrize(
    "typed", [CODE, " abc3h-kmp27 ", "авс3н кмр27", f"https://labs.example.org/v/{CODE}"]
)
def test_the_box_takes_a_code_as_people_type_it(teacher_client, work, typed):
    assert teacher_client.get(reverse("desk:find"), {"code": typed}).url == review_address(work)


def test_another_teachers_code_looks_like_no_code(outsider_client, work):
    for code in (CODE, "ZZZZZZZZZZ"):
        assert outsider_client.get(f"/v/{code}").status_code == 404
        assert "немає звіту з таким кодом" in outsider_client.get(reverse("desk:find"), {"code": code}).text
