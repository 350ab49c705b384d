import io
import zipfile
from urllib.parse import unquote

import pypdf
import pytest
from django.urls import reverse
from django_tasks_db.models import DBTaskResult

from calculations.models import Mode, Reveal
from clutchlab.ops.worker import run_pending
from reports.delivery import names, responses
from reports.models import StoredFile
from tests.reports.helpers import drafted, reviewed, submitted


def of_submission(submission, format="pdf"):
    return reverse("delivery:submission", args=[submission.pk, format])


def of_draft(assignment, format="pdf"):
    return reverse("delivery:draft", args=[assignment.pk, format])


def fetch(client, url):
    client.get(url)
    run_pending()
    response = client.get(url)
    assert response.status_code == 200
    return response.getvalue()


@pytest.fixture
def calculating(lab, assignment):
    lab.mode, lab.reveal = Mode.CALCULATE, Reveal.ACCEPTANCE
    lab.save()
    return assignment


def test_a_submission_s_pdf_follows_it_and_is_stored(student_client, teacher_client, assignment):
    submission = submitted(assignment, conclusions="Мої власні висновки.")
    url = of_submission(submission)

    waiting = student_client.get(url)
    assert (waiting.status_code, waiting["Refresh"]) == (202, f"1; url={url}?wait=1")
    run_pending()
    assert student_client.get(f"{url}?wait=1")["Refresh"] == f"0; url={url}"
    response = student_client.get(url)

    pdf = response.getvalue()
    text = " ".join("".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages).split())
    assert "Мої власні висновки." in text and "Шевчук" in text
    assert unquote(response["Content-Disposition"]).endswith("''Шевчук Андрій, АТ-31, ЛР 1, варіант 1.pdf")
    assert teacher_client.get(url).getvalue() == pdf
    assert DBTaskResult.objects.count() == 1


def test_html_and_word_come_at_once_as_attachments(student_client, assignment):
    submission = submitted(assignment, conclusions="Мої власні висновки.")

    html, docx = (student_client.get(of_submission(submission, format)) for format in ("html", "docx"))

    assert "Мої власні висновки." in html.getvalue().decode()
    assert (
        "Мої власні висновки."
        in zipfile.ZipFile(io.BytesIO(docx.getvalue())).read("word/document.xml").decode()
    )
    assert all(response["Content-Disposition"].startswith("attachment") for response in (html, docx))


def test_only_one_request_renders_at_a_time(student_client, assignment, monkeypatch):
    monkeypatch.setattr(responses, "PATIENCE", 0)
    with responses.rendering:
        assert student_client.get(of_draft(assignment, "docx")).status_code == 202


@pytest.mark.parametrize("format", ["pdf", "html", "docx"])
def test_no_stranger_gets_a_file(classmate_client, outsider_client, admin_client, assignment, format):
    for url in (of_submission(submitted(assignment), format), of_draft(assignment, format)):
        for client in (classmate_client, outsider_client, admin_client):
            assert client.get(url).status_code == client.post(url).status_code == 404


def test_the_worked_solution_stays_closed_though_its_pdf_is_stored(
    student_client, teacher_client, teacher, calculating, rendered
):
    submission = submitted(calculating, answers={"M_c": "777,7"})
    own, worked = of_submission(submission), f"{of_submission(submission)}?worked=1"

    assert b"777,7" not in fetch(teacher_client, worked)
    assert b"777,7" in fetch(student_client, own)
    for format in ("pdf", "html", "docx"):
        for url in (of_submission(submission, format), of_draft(calculating, format)):
            assert student_client.get(f"{url}?worked=1").status_code == 404
            assert student_client.get(f"{url}?worked=1&wait=1").status_code == 404

    reviewed(submission, teacher)
    assert fetch(student_client, worked) == fetch(teacher_client, worked)
    assert len(rendered) == 2


def test_a_teacher_s_worked_draft_is_not_the_student_s(student_client, teacher_client, calculating, rendered):
    drafted(calculating, answers={"M_c": "777,7"})

    assert b"777,7" not in fetch(teacher_client, f"{of_draft(calculating)}?worked=1")
    assert b"777,7" in fetch(student_client, of_draft(calculating))


def test_a_draft_s_pdf_is_made_again_only_when_its_content_changes(
    student_client, assignment, rendered, files
):
    drafted(assignment, conclusions="First.")
    first = fetch(student_client, of_draft(assignment))
    drafted(assignment, conclusions="First.")
    assert fetch(student_client, of_draft(assignment)) == first
    assert len(rendered) == 1 and rendered[0].draft

    drafted(assignment, conclusions="Second.")
    assert b"Second." in fetch(student_client, of_draft(assignment))
    assignment.lab.title = "Renamed by the teacher"
    assignment.lab.save()
    assert b"Renamed by the teacher" in fetch(student_client, of_draft(assignment))
    assert len(list((files / "drafts").iterdir())) == 1


def test_a_draft_that_is_not_begun_or_is_unreadable_still_has_a_pdf(student_client, assignment, rendered):
    assert b"draft=True" in fetch(student_client, of_draft(assignment))
    drafted(assignment, choices={"D": "багато", "beta": "-1"})
    assert b"draft=True" in fetch(student_client, of_draft(assignment))


def test_a_student_cannot_fill_the_queue(student_client, assignment, rendered):
    for turn in range(8):
        drafted(assignment, conclusions=f"Turn {turn}.")
        student_client.get(of_draft(assignment))
        student_client.post(of_draft(assignment))

    assert DBTaskResult.objects.count() == StoredFile.objects.count() == 1
    assert b"Turn 7." in fetch(student_client, of_draft(assignment))


def test_whoever_waits_goes_first_unless_they_keep_asking(
    student_client, assignment, classmate_assignment, rendered
):
    submitted(classmate_assignment)
    fetch(student_client, of_draft(assignment))
    assert [document.draft for document in rendered] == [True, False]

    reviewed(classmate_assignment.submissions.get(), assignment.lab.teacher, accepted=False)
    submitted(classmate_assignment)
    drafted(assignment, conclusions="Again, at once.")
    assert student_client.get(of_draft(assignment)).context["ahead"] == 1
    run_pending()
    assert [document.draft for document in rendered[2:]] == [False, True]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Мар’яна Д'Артаньян", "Мар’яна Д'Артаньян"),
        ("../../etc/passwd", "etc passwd"),
        ('a"\r\nSet-Cookie: b', "a Set-Cookie b"),
        ("звіт\u202efdp.exe", "звітfdp.exe"),
        ("-rf *.", "rf"),
        ("ї" * 50, "ї" * 20),
    ],
)
def test_a_person_s_text_makes_a_plain_file_name(typed, name):
    assert names.safe(typed, 41) == name
