from django.urls import reverse
from django_tasks_db.models import DBTaskResult

from clutchlab.jobs.worker import run_pending
from reports.delivery import responses, tasks
from reports.models import StoredFile
from tests.reports.helpers import drafted, submitted


def pause(client, assignment):
    response = client.post(reverse("delivery:ahead", args=[assignment.pk]))
    assert response.status_code == 204
    return response


def click(client, assignment):
    return client.get(reverse("delivery:draft", args=[assignment.pk, "pdf"]))


def test_after_a_pause_the_click_gets_the_file_and_only_a_change_is_rendered(
    student_client, assignment, rendered
):
    drafted(assignment, conclusions="First.")
    for _ in range(2):
        pause(student_client, assignment)
        run_pending()
    pause(student_client, assignment)

    assert b"First." in click(student_client, assignment).getvalue()
    assert len(rendered) == 1


def test_a_pdf_made_ahead_is_never_handed_over_outdated_and_costs_no_place(
    student_client, assignment, classmate_assignment, rendered
):
    drafted(assignment, conclusions="First.")
    pause(student_client, assignment)
    run_pending()
    drafted(assignment, conclusions="Second.")
    submitted(classmate_assignment)

    assert click(student_client, assignment).status_code == 202
    run_pending()
    assert [document.draft for document in rendered] == [True, True, False]
    assert b"Second." in click(student_client, assignment).getvalue()


def test_it_waits_behind_all_real_work_and_is_not_queued_in_a_rush(
    student_client, assignment, classmate_assignment, rendered
):
    pause(student_client, assignment)
    submitted(classmate_assignment)
    assert pause(student_client, assignment)["Retry-After"] == "30"
    assert DBTaskResult.objects.count() == 2

    run_pending()
    assert [document.draft for document in rendered] == [False, True]


def test_a_click_during_the_rendering_waits_for_that_one(student_client, assignment, rendered, monkeypatch):
    pause(student_client, assignment)
    DBTaskResult.objects.get().claim("worker")
    assert pause(student_client, assignment)["Retry-After"] == "3"
    monkeypatch.setattr(responses.time, "sleep", lambda _: tasks.make_file.call(StoredFile.objects.get().pk))

    assert b"draft=True" in click(student_client, assignment).getvalue()
    assert len(rendered) == DBTaskResult.objects.count() == 1
