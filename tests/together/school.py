"""Two groups and their people, and each thing that they do, done through the pages.

An action opens its page, fills the form in, and returns the click. So a race can choose when the click lands.
"""

import os
from itertools import count

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from calculations.models import Assignment, Group, Lab, Membership
from clutchlab.accounts.models import Role, User
from tests.reports.attachments.files import PDF
from tests.tabs import Tab

LONG = int(os.environ.get("TESTS_LONG", "0"))  # the number of sequences in a long run
SURNAMES = ("Бондар", "Гнатюк", "Жук", "Коваль", "Сич", "Ткач")
_numbers = count(1)


def _person(role, surname, language):
    login = f"{role}{next(_numbers)}"
    names = {"last_name": surname, "first_name": "Олег", "email": f"{login}@example.org"}
    return User.objects.create(username=login, role=role, language=language, **names)


def is_preview(tab):
    return bool(tab.page.xpath("//link[contains(@href, 'effects')]"))


class School:
    """Two teachers share both groups, and a third teaches the second. The first group has two labs."""

    def __init__(self, table, language, students=SURNAMES):
        self.teachers = [_person(Role.TEACHER, name, language) for name in ("Мельник", "Руденко", "Яремко")]
        self.students = [_person(Role.STUDENT, name, language) for name in students]
        self.groups = [Group.objects.create(name=name) for name in ("АТ-31", "АТ-32")]
        self.groups[0].teachers.set(self.teachers[:2])
        self.groups[1].teachers.set(self.teachers)
        alike = {"teacher": self.teachers[0], "table": table, "sections": ["linings"]}
        self.labs = [
            Lab.objects.create(group=self.groups[group], number=number, title=title, **alike)
            for group, number, title in ((0, 1, "Накладки"), (1, 1, "Диск"), (0, 2, "Пружини"))
        ]
        self._clients = {}

    def enrol(self, group, *students):
        Membership.objects.bulk_create(Membership(group=group, student=student) for student in students)

    def client(self, person):
        if person.pk not in self._clients:
            self._clients[person.pk] = Client()
            self._clients[person.pk].force_login(User.objects.get(pk=person.pk))
        return self._clients[person.pk]

    def sign_out(self, person):
        self._clients.pop(person.pk, None)

    def open(self, person, route, *rows, query=""):
        return Tab.open(self.client(person), route, *[row.pk for row in rows], query=query)

    # A student's actions

    def read(self, student, lab, part="finish"):
        work = Assignment.objects.get(student=student, lab=lab)
        return self.open(student, "work:assignment", work, query=f"?part={part}")

    def type(self, student, lab, text):
        return self.read(student, lab).filled("conclusions", conclusions=text, action="save")

    def submit(self, student, lab, text):
        designed = self.read(student, lab).send("conclusions", conclusions=text, action="suggest:all")
        return designed.filled("conclusions", action="submit")

    def upload(self, student, lab, name):
        address = reverse("attachments:box", args=[Assignment.objects.get(student=student, lab=lab).pk])
        return self.read(student, lab).filled(address, file=SimpleUploadedFile(name, PDF))

    # A teacher's actions

    def review_page(self, teacher, student, lab):
        work = Assignment.objects.get(student=student, lab=lab)
        return self.open(teacher, "desk:review", work.submissions.latest("version"))

    def decide(self, teacher, student, lab, grade, comment):
        """With no grade, the work is returned."""
        decision = {"action": "accept", "grade": grade} if grade else {"action": "return"}
        return self.review_page(teacher, student, lab).filled("comment", comment=comment, **decision)

    def undo_decision(self, teacher, student, lab):
        return self.review_page(teacher, student, lab).filled("review")

    def deal(self, teacher, lab, order="list", again=False):
        page = self.open(teacher, "teaching:assign", lab)
        return page.filled("order", order=order, again="on" if again else None, seed="a fixed one")

    def give(self, teacher, student, lab, number):
        """With no number, the variant is taken back."""
        field = f"student_{student.pk}"
        return self.open(teacher, "teaching:assign", lab).filled(field, **{field: number or ""})

    def undo_variant(self, teacher, student, lab):
        """The number that the button promises, and its click."""
        page = self.open(teacher, "teaching:assign", lab)
        (button,) = page.page.xpath("//tr[th/@id=$row]//button[@formaction]", row=f"student-{student.pk}")
        address, client = button.get("formaction"), self.client(teacher)
        return int(button.text.split()[-1]), lambda: Tab(client, client.post(address, follow=True))

    def extend(self, teacher, student, lab, until):
        """With no date, the extension is taken back."""
        typed = {"until": f"{until}T12:00"} if until else {"cancel": ""}
        return self.open(teacher, "teaching:extension", lab, student).filled("until", **typed)

    def set_deadline(self, teacher, lab, day):
        return self.open(teacher, "teaching:lab_edit", lab).filled("title", deadline=day and f"{day}T12:00")

    def hide(self, teacher, lab, hidden):
        return self.open(teacher, "teaching:lab_edit", lab).filled("title", hidden="on" if hidden else None)

    def change_task(self, teacher, lab, limit):
        return self.open(teacher, "teaching:lab_constants", lab).filled("q_allow", q_allow=limit)

    def delete_lab(self, teacher, lab):
        return self.open(teacher, "teaching:lab_delete", lab).filled()

    def remove(self, teacher, student, group):
        address = reverse("teaching:student_remove", args=[group.pk, student.pk])
        return self.open(teacher, "teaching:student", group, student).filled(address)

    def readmit(self, teacher, student, group):
        address = reverse("teaching:student_readmit", args=[group.pk, student.pk])
        return self.open(teacher, "teaching:students", group).filled(address)

    def move(self, teacher, student, source, target, labs):
        """`labs` says where the work of each goes. The rest stays."""
        page = self.open(teacher, "people:move", source, student, query=f"?to={target.pk}")
        offered = [lab for lab in self.labs if f"lab_{lab.pk}" in page.values("also")]
        return page.filled(
            "also", **{f"lab_{lab.pk}": labs[lab].pk if lab in labs else "stay" for lab in offered}
        )

    def merge(self, teacher, kept, gone):
        """A merge always has a preview, which this click confirms."""
        return self.open(teacher, "people:merge", kept, gone).filled("seen")

    def archive(self, teacher, group, archived):
        page = self.open(teacher, "teaching:group_settings", group)
        return page.filled("archived", archived="yes" if archived else "no")
