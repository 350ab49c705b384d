import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.models import Event, Group
from calculations.teaching.history import record
from calculations.teaching.wording import ACTIONS, describe


def post(client, route, *args, **data):
    return client.post(reverse(f"teaching:{route}", args=args), data, follow=True)


def test_a_new_group_belongs_to_its_creator_and_a_second_click_makes_no_twin(teacher_client, teacher):
    post(teacher_client, "groups", name=" АТ-41 ")
    assert "уже є група" in post(teacher_client, "groups", name="ат-41").text
    assert [(g.name, list(g.teachers.all())) for g in Group.objects.all()] == [("АТ-41", [teacher])]


def test_a_name_stays_text_on_the_page(teacher_client, group):
    page = post(teacher_client, "group_settings", group.pk, name="<b>А</b> 100%")
    assert "&lt;b&gt;А&lt;/b&gt; 100%" in page.text
    assert "<b>А" not in page.text + teacher_client.get(reverse("teaching:history", args=[group.pk])).text


def test_a_co_teacher_gains_and_loses_access(teacher_client, outsider, outsider_client, group):
    address = reverse("teaching:group", args=[group.pk])
    post(teacher_client, "co_teachers", group.pk, teacher=outsider.pk)
    assert outsider_client.get(address).status_code == 200
    post(teacher_client, "co_teachers", group.pk, remove=outsider.pk)
    assert outsider_client.get(address).status_code == 404


def test_the_last_teacher_cannot_leave_but_one_of_two_can(teacher_client, teacher, outsider, group, said):
    assert "без викладача" in said(post(teacher_client, "co_teachers", group.pk, remove=teacher.pk))
    group.teachers.add(outsider)
    assert post(teacher_client, "co_teachers", group.pk, remove=teacher.pk).status_code == 200
    assert list(group.teachers.all()) == [outsider]


def test_an_archived_group_refuses_every_change_until_restored(teacher_client, assignment, outsider):
    lab, student = assignment.lab, assignment.student
    lab.deadline = "2030-01-01T00:00Z"
    lab.save()
    group = lab.group_id
    post(teacher_client, "archive", group, archived="yes")
    changes = [
        ("group_settings", [group], {"name": "Інша"}),
        ("co_teachers", [group], {"teacher": outsider.pk}),
        ("students", [group], {"names": "Новак Іван"}),
        ("student", [group, student.pk], {"last_name": "Інший", "first_name": "Іван"}),
        ("student_remove", [group, student.pk], {}),
        ("lab_new", [group], {}),
        ("lab_constants", [lab.pk], {"g": "9,8"}),
        ("lab_texts", [lab.pk], {"question_count": 1}),
        ("lab_copy", [lab.pk], {"group": group}),
        ("lab_delete", [lab.pk], {}),
        ("assign", [lab.pk], {f"student_{student.pk}": 5}),
        ("extension", [lab.pk, student.pk], {"days": 2}),
    ]
    for route, args, data in changes:
        page = post(teacher_client, route, *args, **data)
        assert route == "lab_copy" or "Група в архіві, тож" in page.text, route
    assert [event.action for event in Event.objects.all()] == ["archived"]
    post(teacher_client, "archive", group, archived="no")
    post(teacher_client, "group_settings", group, name="Інша")
    assert Group.objects.get().name == "Інша"


def test_the_history_is_worded_in_the_readers_language_and_filtered(
    teacher_client, teacher, assignment, classmate
):
    lab = assignment.lab
    record(group=lab.group, action="accepted", actor=teacher, lab=lab, student=assignment.student, grade=87)
    record(group=lab.group, action="remarked", actor=teacher, lab=lab, tolerance=2.5, count=3)
    record(group=lab.group, action="student_removed", actor=teacher, student=classmate)

    def lines(**query):
        page = teacher_client.get(reverse("teaching:history", args=[lab.group_id]), query)
        return [text for _event, text in page.context["lines"]]

    assert len(lines(lab="nonsense", page="x")) == 3
    assert "2,5" in lines(lab=lab.pk)[0]
    assert lines(student=assignment.student_id) == ["Роботу прийнято з оцінкою 87"]
    teacher_client.post(reverse("accounts:language"), {"language": "en"})
    assert lines(student=assignment.student_id) == ["Work accepted with the grade 87"]


def test_an_event_that_lacks_a_detail_is_still_shown():
    assert all("%(" not in describe(Event(action=action)) for action in ACTIONS)


@pytest.mark.parametrize("route", ["groups", "group", "students", "history", "assign"])
def test_a_page_takes_no_more_queries_for_a_larger_group(teacher_client, lab, crowd, route):
    args = {"groups": [], "assign": [lab.pk]}.get(route, [lab.group_id])
    counts = []
    for size in (2, 15):
        crowd(size)
        post(teacher_client, "assign", lab.pk, order="list")
        with CaptureQueriesContext(connection) as queries:
            assert teacher_client.get(reverse(f"teaching:{route}", args=args)).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]
