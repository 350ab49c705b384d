"""After each sequence of an outsider's actions, every route to the student's work is tried with all they won.

The outsider teaches the same student in a group of their own. Each sequence returns their browsers.
"""

from dataclasses import dataclass
from typing import Any

import pytest
from django.test import Client
from django.urls import reverse

from calculations.teaching.services import add_students, add_teacher, remove_teacher
from tests import ways_in as do
from tests.conftest import PASSWORD, assign
from tests.routes.table import MODULES, add_things, cases
from tests.routes.test_matrix import ask

KEPT, OTHER, HONEST = "kept-by-teacher-1", "kept-by-teacher-2", "only-the-student-3"
MAILBOX = "outsiders.own@example.org"
OWNERS_ROUTES = [
    (app, name, case)
    for app in MODULES
    for name, case in cases(app)
    if "student" in case.allowed and "classmate" not in case.allowed
]


@dataclass
class Scene:
    outsider: Any
    client: Any
    own: Any  # the student's work in the outsider's group
    student: Any
    teacher: Any
    teacher_client: Any
    group: Any

    def code(self):
        return do.make_code(self.client, self.own.lab.group, self.student)

    def post(self, route, *args, **data):
        answer = self.client.post(reverse(route, args=args), data)
        assert answer.status_code == 302

    def before_the_other_group(self, act):
        """The outsider is the student's first teacher."""
        self.group.memberships.filter(student=self.student).delete()
        won = act()
        self.group.memberships.create(student=self.student, guest=True)
        return won


def makes_a_code(scene):
    return [do.use_code(scene.student, scene.code(), KEPT), do.sign_in(scene.student, KEPT)]


def changes_the_password_from_inside(scene):
    inside = do.use_code(scene.student, scene.code(), KEPT)
    inside.post(reverse("accounts:password"), {"old_password": KEPT, **do.new_password(OTHER)})
    return [inside, do.sign_in(scene.student, OTHER)]


def enters_a_second_code_from_inside(scene):
    inside = do.use_code(scene.student, scene.code(), KEPT)
    do.add_code(inside, scene.student, scene.code(), OTHER, old=KEPT)
    return [inside, do.sign_in(scene.student, OTHER)]


def left_their_session_on_a_classroom_computer(scene):
    classroom, copy = do.use_code(scene.student, scene.code(), KEPT), Client()
    copy.cookies["sessionid"] = classroom.cookies["sessionid"].value
    classroom.post(reverse("accounts:sign_in"), {"username": scene.student.username, "password": PASSWORD})
    assert not copy.get("/", follow=True).context["user"].is_authenticated
    return [do.sign_in(scene.student, KEPT)]


def kept_the_first_password(scene):
    inside = scene.before_the_other_group(lambda: do.use_code(scene.student, scene.code(), KEPT))
    return [inside, do.sign_in(scene.student, KEPT)]


def kept_the_first_slip(scene):
    return [do.use_code(scene.student, scene.before_the_other_group(scene.code), KEPT)]


def set_their_own_mailbox(scene):
    scene.before_the_other_group(
        lambda: do.edit(scene.client, scene.own.lab.group, scene.student, email=MAILBOX)
    )
    return [do.use_link(do.mailed_link(MAILBOX), KEPT), do.sign_in(scene.student, KEPT)]


def brings_in_a_made_up_namesake_with_their_mailbox(scene):
    scene.student.email = ""
    scene.student.save()
    second = do.course_of(scene.outsider, scene.own.lab.table, "Вигадана").group
    twin = do.paste(scene.client, second, f"Шевчук Андрей {MAILBOX}")
    do.edit(scene.client, second, twin, first_name="Андрій")
    inside = do.use_code(scene.student, scene.code(), KEPT)
    assert (
        do.add_code(inside, twin, do.make_code(scene.client, second, twin), OTHER, old=KEPT).status_code
        == 302
    )
    return [do.use_link(do.mailed_link(MAILBOX), KEPT)]


def merged_in_a_made_up_account_with_their_mailbox(scene):
    def merge():
        group = scene.own.lab.group
        scene.student.email = ""
        scene.student.save()
        (twin,) = add_students(
            group=group, people=[{"last_name": "Х", "email": MAILBOX}], actor=scene.outsider
        )
        address = reverse("people:merge", args=[scene.student.pk, twin.pk])
        scene.client.post(address, do.hidden_fields(scene.client.get(address)))

    scene.before_the_other_group(merge)
    return [do.use_link(do.mailed_link(MAILBOX), KEPT)]


def taught_the_group_and_left(scene):
    add_teacher(group=scene.group, teacher=scene.outsider, actor=scene.teacher)
    inside = do.use_code(scene.student, do.make_code(scene.client, scene.group, scene.student), KEPT)
    remove_teacher(group=scene.group, teacher=scene.outsider, actor=scene.teacher)
    return [inside, do.sign_in(scene.student, KEPT)]


def adds_the_other_teacher_as_a_colleague(scene):
    scene.post("teaching:co_teachers", scene.own.lab.group_id, teacher=scene.teacher.pk)
    return makes_a_code(scene)


def removes_and_readmits_the_student(scene):
    group = scene.own.lab.group
    for route in ("teaching:student_remove", "teaching:student_readmit"):
        address = reverse(route, args=[group.pk, scene.student.pk])
        scene.client.post(address, do.hidden_fields(scene.client.post(address)))
    scene.own = scene.student.assignments.get(lab__group=group)
    return makes_a_code(scene)


SEQUENCES = [
    makes_a_code,
    changes_the_password_from_inside,
    enters_a_second_code_from_inside,
    left_their_session_on_a_classroom_computer,
    kept_the_first_password,
    kept_the_first_slip,
    set_their_own_mailbox,
    brings_in_a_made_up_namesake_with_their_mailbox,
    merged_in_a_made_up_account_with_their_mailbox,
    taught_the_group_and_left,
    adds_the_other_teacher_as_a_colleague,
    removes_and_readmits_the_student,
]


@pytest.fixture
def scene(settings, outsider, outsider_client, student, teacher, teacher_client, group, table):
    settings.MAIL_CONFIGURED = True
    own = do.enrol(do.course_of(outsider, table), student)
    group.memberships.update(guest=True)
    return Scene(outsider, outsider_client, own, student, teacher, teacher_client, group)


@pytest.mark.parametrize("sequence", SEQUENCES)
def test_what_a_teacher_wins_opens_their_own_group_and_no_other(sequence, scene, request):
    won = sequence(scene)
    scene.student.refresh_from_db()
    world = request.getfixturevalue("world")
    for app in {app for app, _name, _case in OWNERS_ROUTES}:
        add_things(world, app, request)
    for client in won:
        assert do.opens(client, scene.own) == [True]
        world.sessions["won"] = client.cookies["sessionid"].value
        for _app, name, case in OWNERS_ROUTES:
            answers = [ask(world, "won", method, world.address(name, case)) for method in ("get", "post")]
            assert {response.status_code for response, _writes in answers} - {405} == {404}, name
            assert not any(writes for _response, writes in answers), name
        home = client.get(reverse("work:home")).text
        assert scene.own.lab.title in home and scene.group.name not in home

    # The student's own teacher gets them back in alone, and the outsider gains nothing by it.
    work = scene.student.assignments.get(pk=world.things["assignment"])
    honest = do.use_code(
        scene.student, do.make_code(scene.teacher_client, scene.group, scene.student), HONEST
    )
    assert [do.opens(client, work) for client in (honest, *won)] == [[True]] + [[False]] * len(won)


def test_a_teachers_code_takes_nothing_from_the_other_group(scene, lab):
    scene.group.memberships.update(guest=False)
    work, session = assign(lab, scene.student, 1), do.sign_in(scene.student, PASSWORD)
    slip = do.make_code(scene.teacher_client, scene.group, scene.student)
    changes_the_password_from_inside(scene)
    assert do.opens(session, work) == do.opens(do.sign_in(scene.student, PASSWORD), work) == [True]
    assert do.opens(do.use_code(scene.student, slip, HONEST), work) == [True]
