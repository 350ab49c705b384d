import pytest
from django.urls import reverse

from calculations.models import Assignment, Group, Membership
from calculations.teaching import assigning, services
from calculations.teaching.access import has_charge
from clutchlab.accounts.models import SignInCode, User
from tests.previews import confirmed, made


def post(client, route, *args, **data):
    return client.post(reverse(f"teaching:{route}", args=args), data, follow=True)


def listed(group):
    return [(m.student.full_name, m.student.email) for m in group.memberships.all()]


def test_a_pasted_list_becomes_students_in_its_order(teacher_client, group):
    names = (
        "1. Яремчук Олена Петрівна\r\n\r\n2. Антонюк Ігор ihor@example.org\r\n3. Лук’яненко Дар’я Іванівна"
    )
    post(teacher_client, "students", group.pk, names=names)
    assert listed(group) == [
        ("Яремчук Олена Петрівна", ""),
        ("Антонюк Ігор", "ihor@example.org"),
        ("Лук’яненко Дар’я Іванівна", ""),
    ]


def test_namesakes_are_told_apart_by_their_logins(teacher_client, lab):
    post(teacher_client, "students", lab.group_id, names="Коваль Іван\nБондар Олег")
    post(teacher_client, "students", lab.group_id, names="Коваль Іван", namesakes="on")
    for route in ("teaching:assign", "desk:lab"):
        text = teacher_client.get(reverse(route, args=[lab.pk])).text
        assert ">koval.i<" in text and ">koval.i2<" in text and "bondar.o" not in text


def test_reloading_the_sheet_of_codes_cancels_none_of_them(visit, teacher, group, student):
    page = visit(teacher, reverse("teaching:students", args=[group.pk]))
    page.get_by_role("button", name="Новий код").click()
    page.locator(".slip").wait_for()
    digest = SignInCode.objects.get().digest
    page.reload()
    assert SignInCode.objects.get().digest == digest
    page.get_by_role("button", name="Новий код").click()
    page.locator(".slip").wait_for()
    assert SignInCode.objects.get().digest != digest


def test_printing_again_leaves_the_slips_already_handed_out(teacher_client, group, student, crowd):
    def printed(who):
        return [slip.user for slip in post(teacher_client, "codes", group.pk, who=who).context["slips"]]

    first = crowd(2)
    assert printed("without_code") == first
    late = crowd(1)
    assert printed("without_code") == late
    assert printed("without_password") == first + late
    assert printed(student.pk) == [student]


@pytest.mark.parametrize("victim", ["student", "teacher", "admin"])
def test_a_teacher_reaches_no_account_through_a_group_of_their_own(
    request, outsider_client, outsider, victim
):
    person, own = request.getfixturevalue(victim), Group.objects.create(name="Своя")
    own.teachers.add(outsider)
    post(outsider_client, "codes", own.pk, who=person.pk)
    assert not SignInCode.objects.exists()
    for route in ("student", "student_remove", "student_readmit"):
        assert post(outsider_client, route, own.pk, person.pk).status_code == 404


def test_a_student_shared_with_another_teachers_group_cannot_be_taken_over(teacher_client, group, student):
    Membership.objects.create(group=Group.objects.create(name="Чужа"), student=student)
    details = {"last_name": "Шевчук", "first_name": "Андрій", "email": "teacher@example.org"}
    assert post(teacher_client, "student", group.pk, student.pk, **details).status_code == 403
    post(teacher_client, "student_remove", group.pk, student.pk)
    student.refresh_from_db()
    assert (student.is_active, student.email) == (True, "student@example.org")


def test_a_student_is_edited(teacher_client, group, student):
    post(
        teacher_client, "student", group.pk, student.pk, last_name="Шевчук", first_name="Антон", role="admin"
    )
    assert listed(group) == [("Шевчук Антон", "")]
    assert User.objects.get(pk=student.pk).role == "student"


def test_removing_keeps_the_work_closes_the_account_and_can_be_undone(
    teacher_client, student_client, assignment, hand_in
):
    submission, group, student = hand_in(assignment), assignment.lab.group, assignment.student
    confirmed(teacher_client, post(teacher_client, "student_remove", group.pk, student.pk))
    assert listed(group) == []
    assert list(Assignment.objects.get().submissions.all()) == [submission]
    assert student_client.get("/").url == reverse("accounts:sign_in")
    post(teacher_client, "student_readmit", group.pk, student.pk)
    assert group.memberships.get().student.is_active


def test_removing_frees_a_variant_that_was_never_opened(
    teacher_client, assignment, classmate_assignment, begin
):
    begin(classmate_assignment)
    for one in (assignment, classmate_assignment):
        made(teacher_client, reverse("teaching:student_remove", args=[one.lab.group_id, one.student_id]))
    assert list(Assignment.objects.all()) == [classmate_assignment]


def test_undoing_a_removal_brings_back_the_place_and_the_variant(teacher_client, assignment, classmate):
    group, student = assignment.lab.group, assignment.student
    Assignment.objects.update(extension="2030-01-01T00:00Z")
    for route in ("student_remove", "student_readmit"):
        post(teacher_client, route, group.pk, student.pk)
    assert [place.student for place in group.memberships.all()] == [student, classmate]
    back = Assignment.objects.get()
    assert (back.variant_number, back.data, back.extension.year) == (1, assignment.data, 2030)


def test_undoing_a_removal_makes_no_twins(teacher_client, teacher, assignment, classmate):
    lab, student = assignment.lab, assignment.student
    post(teacher_client, "student_remove", lab.group_id, student.pk)
    assigning.deal(lab=lab, actor=teacher)
    post(teacher_client, "student_readmit", lab.group_id, student.pk)
    assert list(Assignment.objects.values_list("student", "variant_number")) == [(classmate.pk, 1)]


def test_a_guests_teacher_gets_no_charge_of_the_account_and_takes_none_away(
    teacher, outsider, group, student
):
    other = services.create_group(name="Інша", actor=outsider)
    services.enrol_known(group=other, students=[student], actor=outsider)
    assert (has_charge(teacher, [student]), has_charge(outsider, [student])) == (True, False)
    services.remove_student(group=group, student=student, actor=teacher)
    services.remove_student(group=other, student=student, actor=outsider)
    services.readmit_student(group=other, student=student, actor=outsider)
    assert not has_charge(outsider, [student])


def test_a_shared_student_gets_a_code_with_the_rest(teacher_client, group, crowd):
    own, shared = crowd(2)
    Membership.objects.create(group=Group.objects.create(name="Чужа"), student=shared)
    slips = post(teacher_client, "codes", group.pk, who="without_code").context["slips"]
    assert [slip.user for slip in slips] == [own, shared]
