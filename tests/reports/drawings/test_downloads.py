import io
import zipfile
from urllib.parse import unquote

import pypdf
import pytest
from django.template.loader import render_to_string
from django.urls import reverse

from calculations.models import Mode, Reveal
from tests.reports.helpers import drafted, reviewed, submitted


def offer(lab, **fields):
    for name, value in {"drawings": True, **fields}.items():
        setattr(lab, name, value)
    lab.save()


def get(client, thing, format="pdf", **query):
    route = "drawings:submission" if hasattr(thing, "code") else "drawings:draft"
    return client.get(reverse(route, args=[thing.pk, format]), query)


def pages(response):
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(response.getvalue())).pages]


def links(rf, user, submission, worked=""):
    request = rf.get("/")
    request.user = user
    context = {"request": request, "submission": submission, "worked": worked}
    return render_to_string("drawings/links.html", context).count("href=")


def test_the_teacher_always_gets_them_and_the_student_when_the_lab_offers_them(
    rf, lab, assignment, student, teacher, student_client, teacher_client, classmate_client
):
    submission = submitted(assignment, {"d_n": 4.25})
    assert get(student_client, submission).status_code == 404
    assert (links(rf, student, submission), links(rf, teacher, submission)) == (0, 2)
    _lining, coil = pages(get(teacher_client, submission))
    assert "Ø4,25" in coil and "Шевчук А. М." in coil and "Коваленко І. П." in coil

    offer(submission.assignment.lab)
    response = get(student_client, submission, "zip")
    assert zipfile.ZipFile(io.BytesIO(response.getvalue())).namelist() == ["1-lining.dxf", "3-coil.dxf"]
    assert unquote(response["Content-Disposition"]).endswith("кресленики.zip")
    assert links(rf, student, submission) == 2
    assert get(classmate_client, submission).status_code == 404


def test_a_calculating_student_waits_for_the_worked_solution(
    rf, lab, assignment, student, student_client, teacher
):
    offer(lab, mode=Mode.CALCULATE, reveal=Reveal.ACCEPTANCE)
    submission = submitted(assignment)
    assert [get(student_client, thing).status_code for thing in (assignment, submission)] == [404, 404]
    assert links(rf, student, submission, "?worked=1") == 0

    reviewed(submission, teacher)
    assert len(pages(get(student_client, submission))) == 2
    assert (links(rf, student, submission), links(rf, student, submission, "?worked=1")) == (0, 2)
    assignment.refresh_from_db()
    assert assignment.solution_seen


@pytest.mark.parametrize(("blank", "ready"), [("d_n", 1), ("D", 0)])
def test_an_unfinished_draft_says_what_is_missing_before_it_gives_the_rest(
    lab, assignment, student_client, blank, ready
):
    offer(lab)
    drafted(assignment, {blank: ""})
    page = get(student_client, assignment).content.decode()
    assert "«Пружина натискна» не накреслено. Ще не всі розміри" in page
    assert page.count("?rest=1") == ready
    assert get(student_client, assignment, rest=1).streaming == bool(ready)
