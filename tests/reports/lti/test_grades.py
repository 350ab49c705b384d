import threading
from decimal import Decimal

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from clutchlab.jobs import http
from clutchlab.jobs.worker import run_pending
from reports.desk.services import decide, undo
from reports.lti import grades
from reports.lti.models import Activity, Course, Member, Platform, Score
from reports.lti.roster import read_roster
from reports.points import Grade
from tests.reports.desk.helpers import change, page_of, text_of
from tests.reports.helpers import submitted
from tests.reports.lti.launching import AGS, TEACHER, launch, run_retries, signed_in
from tests.reports.lti.mock_moodle import member


@pytest.fixture
def work(client, course, moodle, lab):
    launch(client, moodle, lab=lab)
    submission = submitted(signed_in(client).assignments.get())
    DBTaskResult.objects.all().delete()  # nobody needs its PDF
    return submission


@pytest.fixture
def grade(work, teacher):
    def give(points, comment="", send=True):
        last = work.reviews.last()
        decide(submission=work, teacher=teacher, seen=last.pk if last else 0, grade=points, comment=comment)
        run_pending("default")
        if send:
            run_pending("outside")

    return give


@pytest.fixture
def shown(teacher_client, lab):
    """What the teacher reads about the first student's grade."""
    return lambda: text_of(page_of(teacher_client.get(reverse("lti:lab", args=[lab.pk]))).xpath("//td[2]")[0])


def in_moodle(moodle):
    return moodle.grades["5"]["scoreGiven"]


def test_a_grade_and_its_comment_go_back_by_themselves(grade, moodle, shown):
    grade(87, "q<p \\")
    score = moodle.grades["5"]
    assert (score["scoreGiven"], score["scoreMaximum"], score["activityProgress"]) == (87, 100, "Completed")
    assert score["comment"].endswith("\nq<p \\")  # plain text
    assert shown().startswith("У Moodle")
    assert Score.objects.get().state == "sent"


def test_a_grade_goes_in_the_labs_own_points(work, grade, moodle, lab):
    change(lab, max_grade=12)
    work.refresh_from_db()
    grade(Grade(Decimal("10.5"), 12))
    assert (in_moodle(moodle), moodle.grades["5"]["scoreMaximum"]) == (10.5, 12)
    assert Score.objects.get().state == "sent"


def test_undoing_brings_back_the_grade_before_and_erases_none(work, grade, moodle, teacher, shown):
    grade(70)
    grade(95)
    for _ in range(2):
        undo(review=work.reviews.last(), teacher=teacher)
        run_pending()
        assert in_moodle(moodle) == 70
    assert "лишилася стара оцінка" in shown()


def test_a_grade_that_no_worker_has_taken_up_is_not_shown_as_sent(work, teacher, shown):
    seen = 0
    for points in (70, 80):
        seen = decide(submission=work, teacher=teacher, seen=seen, grade=points).pk
        assert shown() == "Надсилається"
        run_pending()
        assert shown().startswith("У Moodle")


def test_a_zero_is_a_grade_and_changes_within_a_second_all_arrive(grade, moodle):
    for points in (60, 70, 0):
        grade(points)
        assert in_moodle(moodle) == points
    assert Score.objects.get().state == "sent"


def test_returned_work_sends_nothing_that_would_erase_the_grade(grade, moodle, shown):
    grade(None, "Переробіть")
    assert not moodle.received("scores")
    assert "коментаря без оцінки" in shown()
    grade(80)
    grade(None, "Помилка")
    assert (in_moodle(moodle), len(moodle.received("scores"))) == (80, 1)
    assert "лишилася стара оцінка" in shown()


@pytest.mark.parametrize(
    ("status", "cause"), [(409, "пізнішим часом"), (500, "заблоковано"), (503, "обслуговуванні")]
)
def test_a_passing_fault_is_shown_and_tried_again(grade, moodle, shown, status, cause):
    moodle.faults["scores"] = [(status, "", {})]
    grade(75)
    assert "повторна спроба" in shown()
    assert cause in shown()
    run_retries()
    assert in_moodle(moodle) == 75


def test_after_five_tries_it_is_given_up_until_the_teacher_asks(grade, moodle, shown, teacher_client, lab):
    moodle.faults["scores"] = [(500, "", {})] * 5
    grade(75)
    for _ in range(5):
        run_retries()
    assert (len(moodle.received("scores")), "Не надіслано" in shown()) == (5, True)
    teacher_client.post(reverse("lti:lab", args=[lab.pk]), {"send": ""})
    run_pending("outside")
    assert in_moodle(moodle) == 75


@pytest.mark.parametrize("status", [400, 403, 404, 422])
def test_a_refusal_is_final(grade, moodle, shown, status):
    moodle.faults["scores"] = [(status, "", {})]
    grade(75)
    run_retries()
    assert (len(moodle.received("scores")), f"({status})" in shown()) == (1, True)


def test_a_refusal_that_we_have_no_words_for_is_final_too(grade, moodle, shown):
    moodle.faults["scores"] = [(410, "", {})]
    grade(75)
    run_retries()
    assert (len(moodle.received("scores")), "Не надіслано" in shown()) == (1, True)


def test_a_grade_goes_to_a_student_whose_enrolment_has_ended(grade, moodle, course):
    moodle.members = [member("3", "Коваленко Ірина", roles=["Instructor"])]
    Course.objects.update(roster_url=f"{moodle.url}/roster")
    read_roster(course_id=course.pk)
    assert Member.objects.get(sub="5").left_at
    grade(75)
    assert in_moodle(moodle) == 75


def test_a_grade_that_a_dropped_header_holds_back_says_so(grade, moodle, shown):
    moodle.drops_authorization = True
    grade(75)
    assert "Authorization" in shown()


def test_a_token_that_moodle_has_dropped_is_asked_for_again(grade, moodle):
    moodle.faults["scores"] = [(401, "", {})]
    grade(75)
    run_retries()
    scopes = [asked.form["scope"] for asked in moodle.received("token")]
    assert (in_moodle(moodle), scopes.count(AGS + "scope/score")) == (75, 2)


def test_an_earlier_grades_retry_never_overwrites_a_later_one(grade, moodle):
    moodle.faults["scores"] = [(500, "", {})]
    grade(60)
    grade(90)
    run_retries()
    assert [asked.json["scoreGiven"] for asked in moodle.received("scores")] == [60, 90]


def test_a_request_that_timed_out_and_arrives_late_loses_to_the_later_grade(
    grade, moodle, shown, monkeypatch
):
    grade(50)  # so that the token is in hand, and only the score has to be quick
    held, let_go = threading.Event(), threading.Event()
    late = []

    def hold(asked):
        late.append(asked)
        held.set()
        let_go.wait(60)
        return 500, "", {}

    moodle.faults["scores"] = [hold]
    with monkeypatch.context() as patch:
        patch.setattr(http, "SECONDS", 1)
        grade(60)
    assert held.wait(60)
    let_go.set()
    assert "не відповів вчасно" in shown()
    grade(90)
    assert moodle.scores(late[0])[0] == 409
    assert in_moodle(moodle) == 90


def test_a_grade_that_another_worker_overtook_is_followed_by_the_newer_again(grade, moodle, monkeypatch):
    post, arrived = grades.post_score, []

    def slow(activity, sub, points, *more):
        if points == 60:
            grade(90, send=False)
            score = Score.objects.get()
            grades.send(score_id=score.pk, revision=score.revision)
            moodle.grades.clear()  # a platform that ignores timestamps
        post(activity, sub, points, *more)
        arrived.append(points)

    monkeypatch.setattr(grades, "post_score", slow)
    grade(60)
    assert (arrived, in_moodle(moodle)) == ([90, 60, 90], 90)


def test_a_grade_overridden_in_moodle_is_pointed_out(grade, moodle, shown):
    moodle.overridden["5"] = 55
    grade(75)
    assert "інша оцінка" in shown()


def test_what_held_a_grade_back_is_named_and_its_end_lets_the_grade_go(
    grade, moodle, lab, shown, admin_client
):
    def arrives_after(points, cause, mend):
        grade(points)
        assert cause in shown()
        mend()
        run_pending("outside")
        assert in_moodle(moodle) == points

    Member.objects.update(left_at=timezone.now())
    moodle.faults["scores"] = [(400, "", {})]  # for one who is not enrolled at all
    arrives_after(61, "не зараховано на курс", lambda: launch(Client(), moodle, lab=lab))
    Activity.objects.update(line_item="")
    arrives_after(62, "не має оцінки", lambda: launch(Client(), moodle, lab=lab, **TEACHER))
    Platform.objects.update(active=False)
    page = reverse("lti:platform", args=[Platform.objects.get().pk])
    arrives_after(63, "вимкнув", lambda: admin_client.post(page, {"action": "on"}))


def test_grades_given_before_the_activity_existed_go_at_its_first_launch(grade, moodle, lab):
    Activity.objects.all().delete()
    grade(75)
    assert not moodle.grades
    launch(Client(), moodle, lab=lab, link="2", **TEACHER)
    run_pending("outside")
    assert moodle.received("scores")[0].path == "/items/2/lineitem/scores"
