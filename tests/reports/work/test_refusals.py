"""A teacher acts while a work page is open. The page names the cause, and no text is lost."""

import pytest
from django.urls import reverse

from calculations.models import Assignment, Group, Membership, Stage
from calculations.teaching.assigning import assign_by_hand
from calculations.teaching.labs import delete_lab
from calculations.teaching.memberships import remove_student
from clutchlab.site.errors import Forbidden
from reports.attachments.services import attach
from reports.desk.services import decide
from reports.models import Submission
from reports.people.merging import merge
from reports.people.moving import move_student
from reports.work import services
from reports.work.typed import draft_of, flat
from tests.conftest import assign, person
from tests.reports.attachments.files import PDF
from tests.reports.helpers import drafted, reviewed, submitted

SCRIPT = {"HX-Request": "true"}


def other_group(teacher, *students):
    group = Group.objects.create(name="АТ-41")
    group.teachers.add(teacher)
    for student in students:
        Membership.objects.create(group=group, student=student)
    return group


def double_of(work):
    """A second account of the same student, which has got further."""
    double = person("double", "student", "Шевчук Андрій Миколайович")
    Membership.objects.create(group=work.lab.group, student=double)
    submitted(assign(work.lab, double, 2))
    return double


def hides(work, teacher):
    work.lab.hidden = True
    work.lab.save()


def archives(work, teacher):
    Group.objects.update(archived=True)


def takes_the_variant_back(work, teacher):
    assign_by_hand(lab=work.lab, numbers={work.student: None}, actor=teacher)


def deletes_the_lab(work, teacher):
    delete_lab(lab=work.lab, actor=teacher)


def removes_from_the_only_group(work, teacher):
    remove_student(group=work.lab.group, student=work.student, actor=teacher)


def removes_from_one_group(work, teacher):
    other_group(teacher, work.student)
    remove_student(group=work.lab.group, student=work.student, actor=teacher)


def moves(work, teacher):
    target = other_group(teacher)
    move_student(student=work.student, source=work.lab.group, target=target, labs={}, actor=teacher)


def merges_the_work_away(work, teacher):
    merge(kept=work.student, gone=double_of(work), actor=teacher)


def merges_the_account_away(work, teacher):
    merge(kept=double_of(work), gone=work.student, actor=teacher)


def accepts(work, teacher):
    reviewed(submitted(work), teacher)


CAUSES = {
    hides: "has hidden this lab",
    archives: "The group is archived",
    takes_the_variant_back: "has taken back your variant",
    deletes_the_lab: "has deleted this lab",
    removes_from_one_group: "has removed you",
    moves: "has moved you",
    merges_the_work_away: "accounts were merged",
    accepts: "has accepted",
    # With the account goes its choice of language.
    removes_from_the_only_group: "обліковий запис вимкнено",
    merges_the_account_away: "обліковий запис об’єднано",
}


@pytest.mark.parametrize("act", CAUSES)
def test_a_refused_save_names_its_cause_and_hands_the_text_back(tab, assignment, teacher, act):
    page = tab("finish").type(conclusions="An hour’s work.")
    act(assignment, teacher)
    assert CAUSES[act] in page.post(headers=SCRIPT).json()["refused"]
    assert CAUSES[act] in page.press().text and "An hour’s work." in page.text


@pytest.mark.parametrize("act", [removes_from_one_group, moves])
def test_a_draft_left_behind_in_a_group_names_the_cause_too(tab, assignment, teacher, act):
    drafted(assignment)
    page = tab("finish").type(conclusions="More.")
    act(assignment, teacher)
    assert CAUSES[act] in page.post(headers=SCRIPT).json()["refused"]


@pytest.mark.parametrize("who", ["classmate", "teacher"])
def test_the_next_person_at_the_computer_learns_nothing_of_the_work(tab, assignment, teacher, request, who):
    page = tab("finish").type(conclusions="Mine.")
    page.client.force_login(request.getfixturevalue(who))
    answers = [page.post(headers=SCRIPT)]
    for act in (hides, takes_the_variant_back):
        act(assignment, teacher)
        answers.append(page.post(headers=SCRIPT))
    ((status, reason),) = {(answer.status_code, answer.json()["refused"]) for answer in answers}
    assert status == 404 and "інший обліковий запис" in reason


def test_a_page_of_ones_own_tells_nothing_about_another_address(tab, classmate_assignment, teacher):
    page = tab("finish")
    hides(classmate_assignment, teacher)
    answers = set()
    for pk in (classmate_assignment.pk, 999_999):
        page.address = reverse("work:assignment", args=[pk])
        answers.add(page.post(headers=SCRIPT).json()["refused"])
    assert answers == {"This work can’t be opened from this account."}


@pytest.fixture
def just_before_the_lock(monkeypatch):
    """Acts once, when a submission has been worked out but not yet stored."""

    def arrange(act):
        def marking(*arguments, **options):
            monkeypatch.undo()
            act()
            return services.mark_submission(*arguments, **options)

        monkeypatch.setattr(services, "mark_submission", marking)

    return arrange


@pytest.mark.parametrize("text", ["Reworked.", "First."])
def test_a_resubmission_that_an_acceptance_overtakes_is_not_called_submitted(
    tab, assignment, teacher, just_before_the_lock, text
):
    first = submitted(assignment, conclusions="First.")
    returned = reviewed(first, teacher, accepted=False)
    page = tab("finish").type(conclusions=text)
    just_before_the_lock(lambda: decide(submission=first, teacher=teacher, seen=returned.pk, grade=70))
    page.press("submit")
    assert "Your work is submitted" not in page.text
    assert "Not submitted" in page.text and "has accepted the version" in page.text
    assert ("Reworked." in page.text) == (text == "Reworked.")
    assert (Submission.objects.count(), Assignment.objects.get().stage) == (1, Stage.ACCEPTED)


def test_a_submission_that_another_tab_overtakes_with_other_text_is_not_called_submitted(
    tab, assignment, just_before_the_lock
):
    drafted(assignment)
    page = tab("finish").type(conclusions="Here.")
    just_before_the_lock(lambda: submitted(Assignment.objects.get(), conclusions="There."))
    assert "Not submitted" in page.press("submit").text and "Here." in page.text
    assert Submission.objects.get().typed["conclusions"] == "There."


def test_a_submission_that_a_merge_overtakes_hands_its_text_back(
    tab, assignment, teacher, just_before_the_lock
):
    drafted(assignment)
    page = tab("finish").type(conclusions="Here.")
    just_before_the_lock(lambda: merges_the_work_away(Assignment.objects.get(), teacher))
    assert "Not submitted" in page.press("submit").text and "Here." in page.text


def test_submit_returns_no_version_that_lacks_the_draft(assignment, teacher):
    first = submitted(assignment, conclusions="First.")
    assert services.submit(assignment=assignment) == first
    reviewed(first, teacher, accepted=False)
    drafted(assignment, conclusions="Reworked.")
    with pytest.raises(services.NotReadyError):
        services.submit(assignment=assignment, version=1)
    Assignment.objects.update(stage=Stage.ACCEPTED)
    with pytest.raises(Forbidden, match="прийняв"):
        services.submit(assignment=assignment)


def test_work_is_not_submitted_with_other_files_than_its_page_listed(tab, assignment):
    drafted(assignment)
    page = tab("finish")
    attach(assignment=assignment, name="sums.pdf", content=PDF)
    assert "nothing was submitted" in page.press("submit").text and "sums.pdf" in page.text
    page.press("submit")
    assert Submission.objects.get().attachments.get().name == "sums.pdf"


def test_a_page_from_before_a_return_does_not_pass_a_new_file_off_as_handed_in(tab, assignment, teacher):
    drafted(assignment)
    old = tab("finish")
    reviewed(submitted(assignment), teacher, accepted=False)
    attach(assignment=assignment, name="sums.pdf", content=PDF)
    assert "nothing was submitted" in old.press("submit").text


def test_text_that_another_tab_left_never_counts_as_this_tabs_own(tab, assignment):
    page = tab("finish")
    page.type(conclusions="Here.").live()
    regions = page.type(conclusions="Left behind.", base="{}", carried="conclusions").live()
    assert "Which do you keep?" in regions["notice"]
    assert flat(draft_of(assignment).typed) == {"conclusions": "Here."}


def test_unsent_text_of_a_field_that_the_method_lacks_is_saved_and_an_unfit_one_can_be_dropped(
    tab, assignment
):
    page = tab("task").type(choices__gone="7", conclusions="я" * 6001, carried="choices.gone conclusions")
    assert "unsent text for “Your conclusions”" in page.live()["notice"]
    assert "Discard" not in page.live("drop:conclusions")["notice"] and not page.update["unsaved"]
    assert flat(draft_of(assignment).typed) == {"choices.gone": "7"}
