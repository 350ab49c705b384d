"""What people do to get into a student's account, each through its page."""

import re

from django.core import mail
from django.test import Client
from django.urls import reverse

from calculations.models import Group, Lab
from clutchlab.ops.worker import run_pending
from tests.conftest import assign


def new_password(password):
    return {"new_password1": password, "new_password2": password}


def course_of(teacher, table, name="Інший курс"):
    """A lab in a group of its own."""
    group = Group.objects.create(name=name)
    group.teachers.add(teacher)
    return Lab.objects.create(
        group=group, teacher=teacher, title=f"Робота: {name}", table=table, sections=["linings"]
    )


def enrol(lab, student, **place):
    lab.group.memberships.create(student=student, **place)
    return assign(lab, student, 5)


def paste(teacher_client, group, line):
    """Returns the student who was added."""
    teacher_client.post(reverse("teaching:students", args=[group.pk]), {"names": line})
    return group.memberships.last().student


def make_code(teacher_client, group, student):
    page = teacher_client.post(reverse("teaching:codes", args=[group.pk]), {"who": student.pk})
    assert page.status_code == 200
    return page.context["slips"][0].code


def use_code(student, code, password):
    client, typed = Client(), {"username": student.username, "code": code, **new_password(password)}
    assert client.post(reverse("accounts:code"), typed).status_code == 302
    return client


def add_code(client, account, code, password, old=""):
    typed = {"username": account.username, "code": code, "old_password": old, **new_password(password)}
    return client.post(reverse("people:add_group"), typed)


def sign_in(student, password):
    """None if refused."""
    client = Client()
    answer = client.post(reverse("accounts:sign_in"), {"username": student.username, "password": password})
    return client if answer.status_code == 302 else None


def edit(teacher_client, group, student, **changes):
    student.refresh_from_db()
    details = {name: getattr(student, name) for name in ("last_name", "first_name", "patronymic", "email")}
    return teacher_client.post(reverse("teaching:student", args=[group.pk, student.pk]), details | changes)


def mailed_link(address):
    Client().post(reverse("accounts:reset"), {"email": address})
    run_pending("mail")
    return re.search(r"/password/reset/\S+", mail.outbox[-1].body)[0]


def use_link(link, password):
    client = Client()
    assert client.post(client.get(link).url, new_password(password)).status_code == 302
    return client


def opens(client, *assignments):
    """For each, whether its page is served."""
    addresses = (reverse("work:assignment", args=[each.pk]) for each in assignments)
    pages = [client.get(address, follow=True) for address in addresses]
    return [page.status_code == 200 and page.resolver_match.namespace == "work" for page in pages]


def hidden_fields(page):
    return dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page.text))
