"""The work is moved or merged while its review or its defence is being typed."""

import pytest
from django.urls import reverse

from calculations.models import Assignment, Group
from calculations.teaching.labs import copy_lab
from reports.desk.services import OvertakenError, decide
from reports.models import Defence, Review, SavedComment, Submission
from tests.reports.desk.helpers import page_of, review_address, send, text_of
from tests.reports.helpers import submitted

FORMS = {
    "desk:review": ("review", {"action": "accept", "grade": "83", "step_beta": "Мій <b>текст</b>"}),
    "defence:student": ("sitting", {"mark": "83", "note": "Мій <b>текст</b>"}),
}


def move(assignment, teacher):
    group = Group.objects.create(name="Інша")
    group.teachers.add(teacher)
    lab = copy_lab(lab=assignment.lab, group=group, deadline=None, actor=assignment.lab.teacher)
    Assignment.objects.filter(pk=assignment.pk).update(lab=lab)


def opened(client, page, work):
    address, (name, typed) = reverse(page, args=[work.pk]), FORMS[page]
    return address, dict(page_of(client.get(address)).get_element_by_id(name).form_values()) | typed


@pytest.mark.parametrize("page", FORMS)
def test_work_that_moved_out_of_reach_gives_back_what_was_typed(teacher_client, assignment, outsider, page):
    address, typed = opened(teacher_client, page, submitted(assignment))
    move(assignment, outsider)
    response = teacher_client.post(address, typed)
    shown = text_of(page_of(response).find(".//main"))
    assert response.status_code == 404
    assert "Мій <b>текст</b>" in shown
    assert "83" in shown
    assert "Шевчук" not in shown


@pytest.mark.parametrize("page", FORMS)
@pytest.mark.parametrize("merged", [False, True])
def test_work_that_moved_within_reach_is_shown_again_first(
    teacher_client, assignment, teacher, classmate, page, merged
):
    address, typed = opened(teacher_client, page, submitted(assignment))
    if merged:
        Assignment.objects.update(student=classmate)
    else:
        move(assignment, teacher)
    refused = teacher_client.post(address, typed)
    assert (refused.status_code, Review.objects.count(), Defence.objects.count()) == (409, 0, 0)
    again = dict(page_of(refused).get_element_by_id(FORMS[page][0]).form_values())
    assert "Мій <b>текст</b>" in map(str.strip, again.values())
    assert teacher_client.post(address, again | {"action": "accept"}).status_code == 302


def test_moved_work_keeps_its_grade_and_saved_comments_in_the_form(teacher_client, assignment, teacher):
    work = submitted(assignment)
    units = SavedComment.objects.create(lab=assignment.lab, text="Немає одиниць", points=-5)
    send(teacher_client, work, grade=95, saved=[units.pk], counted=-5)
    move(assignment, teacher)
    form = page_of(teacher_client.get(review_address(work))).get_element_by_id("review")
    assert (form.fields["grade"], dict(form.form_values()).get("saved")) == ("95", str(units.pk))


def test_a_version_that_a_merge_has_just_made_an_earlier_one_is_not_graded(
    assignment, classmate_assignment, teacher
):
    work, other = submitted(assignment), submitted(classmate_assignment)
    work.version = 2  # as it was read, before the merge put the versions in order
    Submission.objects.filter(pk=other.pk).update(assignment=assignment, version=2)
    with pytest.raises(OvertakenError):
        decide(submission=work, teacher=teacher, seen=0, grade=90)
