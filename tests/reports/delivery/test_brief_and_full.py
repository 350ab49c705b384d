"""A lab says which form is handed in, and the full one stays within reach."""

import pytest
from django.urls import reverse

from calculations.models import Lab
from reports.delivery import bundle
from reports.delivery.tasks import make_file
from reports.models import StoredFile
from tests.calculations.editions.helpers import published
from tests.reports.helpers import drafted, right_answers, submitted

BRIEF, FULL = "Перевірка: ", "Перевіряємо "
MISPRINT = "пропущено дільник 4"


@pytest.fixture
def set_lab(lab):
    def change(**fields):
        Lab.objects.update(**fields)
        lab.refresh_from_db()

    change(form="brief")
    return change


def form_shown(response):
    assert (BRIEF in response.text) != (FULL in response.text)
    return "brief" if BRIEF in response.text else "full"


def test_a_new_lab_takes_the_brief_form(teacher_client, group, table):
    page = teacher_client.get(reverse("teaching:lab_new", args=[group.pk]))
    assert page.context["form"]["form"].value() == "brief"


def test_a_submission_keeps_its_form_when_the_labs_changes(set_lab, assignment, student_client):
    report = reverse("work:report", args=[submitted(assignment).pk])
    set_lab(form="lab")
    assert form_shown(student_client.get(report)) == "brief"


def test_the_full_form_is_a_link_away_and_has_no_code(set_lab, assignment, student_client):
    version = submitted(assignment)
    report = reverse("work:report", args=[version.pk])
    assert 'href="?full=1"' in student_client.get(report).text
    full = student_client.get(f"{report}?full=1")
    assert form_shown(full) == "full"
    assert "Код звіту" not in full.context["body"]
    assert reverse("delivery:submission", args=[version.pk, "docx"]) + "?full=1" in full.text


def test_each_form_has_its_own_pdf_and_the_archive_takes_the_one_handed_in(
    set_lab, assignment, lab, student_client, rendered
):
    address = reverse("delivery:submission", args=[submitted(assignment).pk, "pdf"])
    assert "full=1" in student_client.post(f"{address}?full=1").url
    for file in StoredFile.objects.all():
        make_file.call(file.pk)
    brief, full = student_client.get(address), student_client.get(f"{address}?full=1")
    assert b"brief=True" in b"".join(brief.streaming_content)
    assert b"brief=False" in b"".join(full.streaming_content)
    assert brief["Content-Disposition"] != full["Content-Disposition"]
    assert [file.full for file in bundle.member_files(lab)] == [False]


def test_a_draft_and_a_teachers_trial_have_both_forms(
    set_lab, assignment, lab, student_client, teacher_client
):
    drafted(assignment)
    file = reverse("delivery:draft", args=[assignment.pk, "html"])
    assert FULL.encode() in student_client.get(f"{file}?full=1").getvalue()
    assert FULL.encode() not in student_client.get(file).getvalue()
    assert form_shown(student_client.get(reverse("work:preview", args=[assignment.pk]))) == "brief"
    teacher_client.get(reverse("work:trial", args=[lab.pk]))
    trial = teacher_client.get(reverse("work:trial_report", args=[lab.pk]) + "?full=1")
    assert trial.context["full"]


def test_it_gives_a_calculating_student_nothing_while_the_solution_is_closed(
    set_lab, assignment, student_client
):
    set_lab(mode="calculate", reveal="never")
    assignment.refresh_from_db()
    version = submitted(assignment, answers=right_answers(assignment))
    report = reverse("work:report", args=[version.pk])
    assert form_shown(student_client.get(f"{report}?full=1")) == "brief"
    assert student_client.get(f"{report}?full=1&worked=1").status_code == 404
    assert "full=1" not in student_client.get(reverse("work:submission", args=[version.pk])).text


def test_the_manuals_misprints_are_on_the_pages_and_not_in_the_report(
    assignment, lab, student_client, teacher_client
):
    drafted(assignment)
    assert (
        MISPRINT
        in student_client.get(reverse("work:assignment", args=[assignment.pk]) + "?part=linings").text
    )
    version = submitted(assignment)
    assert MISPRINT not in student_client.get(reverse("work:report", args=[version.pk])).text
    review = teacher_client.get(reverse("desk:review", args=[version.pk])).text
    assert MISPRINT in review[review.index('id="line-F_fr"') : review.index('id="line-q"')]
    page = teacher_client.get(reverse("desk:lab", args=[lab.pk])).text
    assert "(1.3)" in page
    assert "(1.21)" not in page  # of the diaphragm spring, which this lab doesn't have


def test_a_lab_on_an_edition_is_not_told_of_another_manual(set_lab, assignment, lab, teacher, teacher_client):
    set_lab(method=published(teacher))
    assert "(1.3)" not in teacher_client.get(reverse("desk:lab", args=[lab.pk])).text
