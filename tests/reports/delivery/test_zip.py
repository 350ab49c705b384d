import io
import zipfile
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from clutchlab.ops.worker import run_pending
from reports.delivery import tasks
from reports.models import StoredFile
from tests.conftest import assign
from tests.reports.helpers import reviewed, submitted


@pytest.fixture
def url(lab):
    return reverse("delivery:lab_zip", args=[lab.pk])


def archive(client, url):
    client.post(url)
    run_pending()
    found = zipfile.ZipFile(io.BytesIO(client.get(url).getvalue()))
    return {name: found.read(name).decode() for name in found.namelist()}


def test_the_zip_holds_each_student_s_newest_report(
    teacher_client, teacher, url, assignment, classmate_assignment, rendered
):
    reviewed(submitted(assignment, conclusions="Old."), teacher, accepted=False)
    submitted(assignment, conclusions="New.")
    run_pending()
    submitted(classmate_assignment)

    progress = teacher_client.post(url, follow=True)
    assert "Готово звітів: 1 з 2." in progress.text
    reports = archive(teacher_client, url)

    mine = "Шевчук Андрій, АТ-31, ЛР 1, варіант 1, версія 2.pdf"
    assert list(reports) == [mine, "Бондар Мар’яна, АТ-31, ЛР 1, варіант 2.pdf"]
    assert "New." in reports[mine]


def test_the_zip_is_kept_until_someone_else_submits(
    teacher_client, url, assignment, classmate_assignment, rendered
):
    submitted(assignment)
    assert len(archive(teacher_client, url)) == 1
    assert teacher_client.post(url, follow=True).context["state"] == "ready"

    submitted(classmate_assignment)
    assert len(archive(teacher_client, url)) == 2


def test_namesakes_with_one_variant_stay_two_files(teacher_client, url, lab, assignment, classmate, rendered):
    classmate.last_name, classmate.first_name = "ШЕВЧУК", "Андрій"
    classmate.save()
    submitted(assignment)
    submitted(assign(lab, classmate, 1))

    assert list(archive(teacher_client, url))[1] == "ШЕВЧУК Андрій, АТ-31, ЛР 1, варіант 1 (2).pdf"


def test_a_report_that_fails_is_named_in_a_note_and_tried_again_next_time(
    teacher_client, url, assignment, classmate_assignment, rendered, monkeypatch
):
    submitted(assignment)
    run_pending()
    submitted(classmate_assignment)
    with monkeypatch.context() as broken:
        broken.setattr(tasks, "render", lambda document, format: 1 / 0)
        reports = archive(teacher_client, url)

    assert len(reports) == 2 and "Бондар Мар’яна" in reports["Відсутні звіти.txt"]
    assert all(name.endswith(".pdf") for name in archive(teacher_client, url))


def test_a_pdf_lost_from_the_storage_is_made_again_for_the_zip(
    teacher_client, url, assignment, rendered, files
):
    code = submitted(assignment).code
    run_pending()
    (files / "submissions" / f"{code}.pdf").unlink()

    assert code in next(iter(archive(teacher_client, url).values()))


def test_with_nothing_submitted_the_teacher_is_told_so(teacher_client, url):
    assert "Ще ніхто не здав роботу" in teacher_client.post(url, follow=True).text


def test_only_the_group_s_teachers_get_the_zip(
    student_client, outsider_client, admin_client, url, assignment
):
    submitted(assignment)
    for client in (student_client, outsider_client, admin_client):
        assert client.get(url).status_code == client.post(url).status_code == 404


def test_an_old_archive_is_not_served_once_more_work_has_come(
    teacher_client, url, assignment, classmate_assignment, rendered
):
    submitted(assignment)
    archive(teacher_client, url)
    StoredFile.objects.update(changed_at=timezone.now() - timedelta(hours=1))
    assert teacher_client.get(url)["Content-Type"] == "application/zip"
    submitted(classmate_assignment)
    assert "Створити архів" in teacher_client.get(url).text
