import pytest
from django.urls import reverse

from clutchlab.jobs.worker import run_pending
from reports.desk import remarking
from reports.models import Marking, Submission
from tests.reports.desk.helpers import (
    calculating,
    change,
    enrol,
    off,
    page_of,
    review_address,
    table_of,
    text_of,
)
from tests.reports.helpers import reviewed, submitted


@pytest.fixture
def work(lab, assignment):
    """One answer is 3 % out."""
    calculating(lab)
    return submitted(assignment, answers=off(assignment, "M_c", 1.03))


@pytest.fixture
def address(lab):
    return reverse("desk:remark", args=[lab.pk])


def previewed(client, address, tolerance):
    page = page_of(client.get(address, {"tolerance": tolerance}))
    return page, dict(page.xpath("//main//form[@method='post']")[-1].form_values())


def test_the_preview_shows_only_what_changes_and_writes_nothing(teacher_client, lab, work, address):
    submitted(enrol(lab, "Точна Ольга", 2))
    page, _form = previewed(teacher_client, address, "3,5 %")
    (row,) = page.xpath("//tbody/tr")
    assert "Шевчук" in text_of(row)
    assert text_of(row.find("td[@data-heading='Бал']")).endswith("→ 100")
    lab.refresh_from_db()
    assert (lab.tolerance, Marking.objects.count()) == (2, 2)


def test_applying_adds_marks_keeps_the_old_ones_and_leaves_the_grade(
    teacher_client, lab, work, address, teacher
):
    reviewed(work, teacher, grade=80)
    _page, form = previewed(teacher_client, address, "3,5")
    assert teacher_client.post(address, form).status_code == 302
    assert [(m.tolerance, m.steps["M_c"]["status"]) for m in work.markings.all()] == [
        (2, "wrong"),
        (3.5, "correct"),
    ]
    lab.refresh_from_db()
    assert lab.tolerance == 3.5
    assert lab.events.get(action="remarked").details == {"tolerance": 3.5, "count": 1}
    (cells,) = table_of(teacher_client, lab).values()
    assert (cells[-3], cells[-1]) == ("100", "80 C")
    assert "Попередні бали" in teacher_client.get(review_address(work)).text
    teacher_client.post(address, form)
    assert work.markings.count() == 2


def test_the_desk_points_out_marks_made_with_an_earlier_tolerance(teacher_client, lab, work):
    desk = reverse("desk:lab", args=[lab.pk])
    assert "із попереднім допуском" not in teacher_client.get(desk).text
    change(lab, tolerance=5)
    assert "із попереднім допуском: 1" in teacher_client.get(desk).text


def test_work_submitted_after_the_preview_asks_for_a_new_look(teacher_client, lab, work, address):
    _page, form = previewed(teacher_client, address, "5")
    submitted(enrol(lab, "Пізня Ольга", 2))
    assert teacher_client.post(address, form).status_code == 409
    assert set(Marking.objects.values_list("tolerance", flat=True)) == {2}


@pytest.mark.parametrize("tolerance", ["0", "-1", "nan", "inf", "багато", ""])
def test_an_unfit_tolerance_is_refused(teacher_client, work, address, tolerance):
    _page, form = previewed(teacher_client, address, "5")
    assert page_of(teacher_client.post(address, form | {"tolerance": tolerance})).find_class(
        "invalid-feedback"
    )
    assert work.markings.count() == 1


def test_an_archived_group_is_not_marked_again(teacher_client, lab, work, address):
    _page, form = previewed(teacher_client, address, "5")
    lab.group.archived = True
    lab.group.save()
    assert teacher_client.post(address, form).status_code == 403
    assert work.markings.count() == 1


def test_a_large_lab_is_previewed_and_marked_again_by_jobs(teacher_client, lab, work, address, monkeypatch):
    monkeypatch.setattr(remarking, "FEW", 0)
    assert not page_of(teacher_client.get(address)).xpath("//input[@name='seen']")
    progress = teacher_client.post(address, {"tolerance": "5", "preview": "1"}).url
    run_pending()
    page = page_of(teacher_client.get(progress, follow=True))
    assert "Шевчук" in text_of(page.xpath("//tbody/tr")[0])
    progress = teacher_client.post(address, dict(page.xpath("//main//form")[-1].form_values())).url
    assert work.markings.count() == 1
    run_pending()
    assert teacher_client.get(progress).url == reverse("desk:lab", args=[lab.pk])
    assert work.markings.last().score == 100


def test_a_job_marks_nothing_for_one_who_no_longer_teaches_the_lab(lab, work, teacher, monkeypatch):
    monkeypatch.setattr(remarking, "FEW", 0)
    job = remarking.start_remarking(lab=lab, actor=teacher, back_url="/", tolerance=5)
    lab.group.teachers.clear()
    run_pending()
    job.refresh_from_db()
    assert (job.state, work.markings.count()) == ("failed", 1)


def test_a_new_rule_for_suggestions_changes_a_score_only_on_request(teacher_client, lab, assignment, address):
    work = submitted(assignment)
    suggested = {key: work.inputs[key] for key in work.typed["choices"]}
    trail = {"rule": "allowed", "suggested": suggested, "kept": list(suggested), "choices": len(suggested)}
    Submission.objects.update(trail=trail)
    change(lab, suggestions="start")
    _page, form = previewed(teacher_client, address, "2")
    assert work.markings.last().score == 100
    teacher_client.post(address, form)
    assert [marking.score for marking in work.markings.all()] == [100, 60]
