import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone, translation

from calculations.models import Assignment, Event, Lab, Membership
from calculations.questions import QUESTIONS
from calculations.tables.shipped import shipped_rows
from clutchlab.accounts.models import Institution, User
from reports.models import Marking, StoredFile, Submission
from reports.work.documents import document_for_submission
from reports.work.services import NotReadyError, mark_submission, submit
from tests.conftest import assign
from tests.reports.helpers import drafted, reviewed, submitted
from tests.reports.work.tab import text_of

HOUR = timedelta(hours=1)


def read(client, name, *args):
    return text_of(client.get(reverse(name, args=args)).text)


def test_submitting_stores_the_work_its_marking_its_history_and_asks_for_its_pdf(tab, assignment):
    assignment.questions = [question := next(iter(QUESTIONS))]
    assignment.save()
    drafted(assignment, {"beta": "1,5"})
    page = tab("finish").type(conclusions="Mine.", **{f"replies.{question}": "Because."}).press("submit")
    version = Submission.objects.get()
    assert "Your work is submitted" in page.text
    assert (version.results["M_c"], version.typed["choices"]["beta"]) == (139.5, "1,5")
    assert version.particulars["replies"][0][1] == "Because."
    assert (version.particulars["conclusions"], version.language) == ("Mine.", "en")
    assert Assignment.objects.get().stage == Event.objects.get().action == "submitted"
    assert (Marking.objects.get().score, StoredFile.objects.get().submission) == (100, version)


def test_work_with_a_choice_missing_is_not_submitted(tab, assignment):
    drafted(assignment, {"d_n": ""})
    assert "Still to choose: wire diameter" in tab("finish").press("submit").region("notice")
    assert not Submission.objects.exists()


def test_a_repeated_request_makes_one_submission_even_after_a_return(tab, assignment, teacher):
    drafted(assignment)
    page = tab("finish").type(conclusions="Mine.")
    first = page.post("submit")["Location"]
    assert page.post("submit")["Location"] == first
    reviewed(Submission.objects.get(), teacher, accepted=False)
    assert page.post("submit")["Location"] == first
    assert Submission.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_requests_at_the_same_moment_make_one_submission(assignment):
    drafted(assignment)
    together = Barrier(4)

    def click(_):
        mine = Assignment.objects.get()
        together.wait()
        try:
            return submit(assignment=mine, version=1).pk
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(click, range(4))) == {Submission.objects.get().pk}
    assert Event.objects.count() == Marking.objects.count() == 1


@pytest.mark.parametrize(
    ("part", "change"), [("linings", {"choices__beta": "1.7"}), ("finish", {"conclusions": "x"})]
)
def test_a_stale_tab_does_not_submit_what_it_never_showed(tab, assignment, part, change):
    drafted(assignment)
    stale = tab("finish")
    tab(part).type(**change).press()
    assert "nothing was submitted" in stale.press("submit").region("notice")
    assert "Your work is submitted" in stale.press("submit").text


def test_a_variant_changed_while_the_work_was_being_solved_stops_the_submission(assignment):
    drafted(assignment)
    Assignment.objects.update(data=shipped_rows("a1")[2])
    with pytest.raises(NotReadyError):
        submit(assignment=assignment)


def test_late_work_is_taken_and_shown_as_late_until_an_extension(tab, assignment, set_lab, student_client):
    set_lab(deadline=timezone.now() - HOUR)
    drafted(assignment)
    assert "Late" in tab("finish").press("submit").text
    assert "Late" in read(student_client, "work:home")
    Assignment.objects.update(extension=timezone.now() + HOUR)
    assert "Late" not in read(student_client, "work:home")


def test_rework_after_the_deadline_is_not_late(tab, assignment, set_lab, teacher, student_client):
    reviewed(submitted(assignment), teacher, accepted=False, comment="More, please.")
    Submission.objects.update(submitted_at=timezone.now() - 2 * HOUR)
    set_lab(deadline=timezone.now() - HOUR)
    assert "shown as late" not in tab("finish").text
    tab("finish").press("submit")
    assert Submission.objects.count() == 2
    assert "Late" not in read(student_client, "work:home")


def test_a_return_shows_its_comments_and_leads_to_a_second_version(tab, assignment, teacher, student_client):
    first = submitted(assignment, {"beta": "1.5"})
    reviewed(first, teacher, False, comment="Redo.", step_comments={"R_m": "Why so?", "beta": "Too low."})
    assert "Redo." in read(student_client, "work:home")
    page = tab("linings")
    assert "Why so?" in page.tree.get_element_by_id("q-R_m").text_content()
    assert "Too low." in page.tree.xpath("string(//div[@class='choice'][.//@name='choices.beta'])")
    page.type(choices__beta="1.6").press("go:finish").press("submit")
    assert [each.inputs["beta"] for each in Submission.objects.all()] == [1.5, 1.6]
    assert reverse("work:submission", args=[first.pk]) in page.response.text
    assert "Why so?" in read(student_client, "work:submission", first.pk)
    reviewed(Submission.objects.last(), teacher, grade=93)
    assert "93 out of 100 · ECTS A" in read(student_client, "work:home")


def test_a_submitted_version_never_changes(assignment, teacher, set_lab):
    Institution.objects.create(name="Old")
    before = document_for_submission(submitted(assignment, conclusions="First."), worked=True)
    reviewed(Submission.objects.get(), teacher, accepted=False)
    drafted(assignment, {"beta": 1.7}, conclusions="Second.")
    set_lab(title="New", aim="New", sections=["hub"], constants={"psi": 0.2}, mode="calculate", number=9)
    Assignment.objects.update(data=shipped_rows("a1")[2], variant_number=2, questions=list(QUESTIONS)[:2])
    Institution.objects.update(name="New", time_zone="Asia/Tokyo")
    User.objects.update(last_name="New", language="en")
    with translation.override("en"), timezone.override("Asia/Tokyo"):
        assert repr(document_for_submission(Submission.objects.get(), worked=True)) == repr(before)
    assert before.title_page.institution == "Old"


@pytest.mark.parametrize("number", [8, 9, 39])
def test_a_check_that_no_design_can_pass_costs_nothing(lab, student, number):
    version = submitted(assign(lab, student, number))
    assert "fail" in [check["status"] for check in version.checks]
    assert version.markings.get().score == 100


def test_a_check_that_could_have_passed_costs(assignment, set_lab):
    set_lab(method="1")
    version = submitted(assignment, {"d_n": 3, "D_n": 30})
    statuses = [check["status"] for check in version.checks]
    assert (statuses.count("fail"), len(statuses)) == (4, 8)
    assert version.markings.get().score == 50


def test_marking_again_needs_only_the_submission(calculate, assignment, django_assert_num_queries):
    version = Submission.objects.get(pk=submitted(assignment, {"beta": 1.5}, {"M_c": "143,7"}).pk)
    with django_assert_num_queries(0):
        strict, lenient = mark_submission(version, 2), mark_submission(version, 5)
    assert (strict.steps["M_c"]["status"], lenient.score) == ("wrong", 100)
    assert strict.score == round(100 * (1 - 1 / len(strict.steps)), 1)


def test_queries_do_not_grow_with_the_group_or_the_labs(
    tab, assignment, lab, student, teacher, student_client
):
    def counts():
        with CaptureQueriesContext(connection) as queries:
            read(student_client, "work:home")
            read(student_client, "work:submission", version.pk)
            tab("coil").type(choices__dl=str(2 + Lab.objects.count() / 10)).live()
        return len(queries)

    reviewed(version := submitted(assignment), teacher, accepted=False)
    few = counts()
    for number in range(2, 6):
        other = User.objects.create(username=f"s{number}")
        Membership.objects.create(group=lab.group, student=other)
        submitted(assign(lab, other, number))
        more = Lab.objects.create(group=lab.group, teacher=teacher, table=lab.table, sections=["linings"])
        reviewed(submitted(assign(more, student, number)), teacher)
    assert counts() == few


def test_home_says_when_a_variant_is_still_to_come(lab, student_client, english):
    assert "hasn’t given you a variant" in read(student_client, "work:home")


def test_work_that_was_late_stays_so_after_rework(assignment, set_lab, teacher, student_client, english):
    set_lab(deadline=timezone.now() - HOUR)
    reviewed(submitted(assignment), teacher, accepted=False)
    submitted(assignment)
    assert "Late" in read(student_client, "work:home")


def test_a_page_from_before_a_return_says_so_and_then_submits(tab, assignment, teacher):
    drafted(assignment)
    old = tab("finish")
    tab("finish").press("submit")
    reviewed(Submission.objects.get(), teacher, accepted=False)
    assert "nothing was submitted" in old.type(conclusions="New.").press("submit").text
    old.press("submit")
    assert [each.typed["conclusions"] for each in Submission.objects.all()] == ["", "New."]


def test_the_question_before_submitting_names_what_is_lacking(calculate, tab, assignment):
    def question():
        return tab("finish").tree.xpath("//button[@value='submit']/@data-confirm")

    assert question() == []
    assert re.search(r"Still to choose: \d+\.$", tab("finish").press("submit").region("notice"))
    drafted(assignment, answers={"q": "", "M_c": ""})
    assert question()[0].startswith("Steps with no answer: 2.\nSubmit the work?")
