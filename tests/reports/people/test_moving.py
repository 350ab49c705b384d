import pytest
from django.urls import reverse

from calculations.models import Assignment, Group, Membership
from calculations.teaching.labs import copy_lab
from calculations.teaching.services import former_students, readmit_student, remove_student
from clutchlab.accounts.models import SignInCode
from clutchlab.jobs.worker import run_pending
from reports.models import Submission
from tests.conftest import assign
from tests.reports.helpers import drafted, reviewed, submitted


@pytest.fixture
def move(at, student):
    def move(client, source, target, **changes):
        address = f"{at('move', source, student)}?to={target.pk}"
        offered = {field.name: field.value() for field in client.get(address).context.get("form", ())}
        return client.post(address, offered | changes, follow=True)

    return move


def groups(student):
    return [place.group.name for place in student.memberships.all()]


def test_work_and_grade_go_with_the_student_and_can_come_back(
    move, teacher_client, teacher, assignment, other_lab
):
    lab, student = assignment.lab, assignment.student
    remove_student(group=lab.group, student=student, actor=teacher)
    readmit_student(group=lab.group, student=student, actor=teacher)
    submission = submitted(Assignment.objects.get())
    reviewed(submission, teacher, grade=88)
    assign(copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher), student, 5)

    move(teacher_client, lab.group, other_lab.group)
    assert (groups(student), Assignment.objects.get().lab) == (["АТ-32"], other_lab)
    assert not former_students(lab.group).exists()
    assert Submission.objects.get().particulars == submission.particulars
    assert "88" in teacher_client.get(reverse("desk:gradebook", args=[other_lab.group_id])).text

    move(teacher_client, other_lab.group, lab.group)
    assert (groups(student), Assignment.objects.get().lab) == (["АТ-31"], lab)
    assert not Membership.objects.get().guest


def test_work_can_stay_behind(move, teacher_client, assignment, other_lab):
    submitted(assignment)
    move(teacher_client, assignment.lab.group, other_lab.group, **{f"lab_{assignment.lab_id}": "stay"})
    assert (groups(assignment.student), Assignment.objects.get().lab) == (["АТ-32"], assignment.lab)


def test_two_pieces_of_work_cannot_go_to_one_lab(move, teacher_client, teacher, assignment, other_lab):
    lab = assignment.lab
    second = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher)
    drafted(assignment)
    drafted(assign(second, assignment.student, 2))
    page = move(teacher_client, lab.group, other_lab.group, **{f"lab_{second.pk}": other_lab.pk})
    assert page.context["form"].non_field_errors()
    assert groups(assignment.student) == ["АТ-31"]


def test_one_in_both_groups_keeps_the_work_that_is_further_on(move, teacher_client, assignment, other_lab):
    submitted(assignment)
    move(teacher_client, assignment.lab.group, other_lab.group, also="")
    assert groups(assignment.student) == ["АТ-31", "АТ-32"]
    assign(other_lab, assignment.student, 9)
    move(teacher_client, assignment.lab.group, other_lab.group)
    assert list(Assignment.objects.values_list("lab", "variant_number")) == [(other_lab.pk, 1)]


def test_only_the_admin_moves_a_student_to_another_teachers_group(
    move, teacher_client, admin_client, group, student
):
    strange = Group.objects.create(name="Чужа")
    move(teacher_client, group, strange)
    assert groups(student) == ["АТ-31"]
    move(admin_client, group, strange)
    assert groups(student) == ["Чужа"]


@pytest.mark.parametrize("who", ["teacher", "admin"])
def test_a_corrected_name_reaches_work_that_is_handed_in(request, at, assignment, who):
    student, before = assignment.student, submitted(assignment)
    page = reverse("teaching:student", args=[assignment.lab.group_id, student.pk])
    client = request.getfixturevalue(f"{who}_client")
    client.post(
        page if who == "teacher" else at("person", student), {"last_name": "Шевчик", "first_name": "Андрій"}
    )
    run_pending()
    after = Submission.objects.get()
    assert after.particulars["title_page"]["student"] == "Шевчик Андрій"
    assert (after.code, after.results) == (before.code, before.results)
    assert assignment.lab.events.filter(action="reissued", actor__username=who).count() == 1


def test_the_admin_finds_a_student_and_gives_a_code(admin_client, at, student, classmate):
    assert admin_client.get(at("find"), {"q": "мар'яна БОНД"}).context["found"] == [classmate]
    admin_client.post(at("code", classmate))
    assert SignInCode.objects.get().user == classmate
