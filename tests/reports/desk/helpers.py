"""A group with work in it, and readers of the desk's pages."""

from django.urls import reverse
from lxml import html

from calculations.models import Lab, Membership, Mode
from clutchlab.accounts.models import User
from reports.models import Submission
from tests.conftest import assign
from tests.reports.helpers import right_answers

ESSAY = (
    "Коефіцієнт запасу 1,6 забезпечує надійне передавання моменту навіть після зношування накладок, "
    "а питомий тиск лишається в допустимих межах, тому зчеплення не перегріватиметься під час рушання."
)
OTHER_ESSAY = (
    "Я вибрав більший зовнішній діаметр, щоб зменшити роботу буксування на одиницю площі. "
    "Пружини вийшли доволі жорсткими, через що зусилля на педалі близьке до граничного."
)


def enrol(lab, name, variant=None, email=""):
    """The new student's assignment, or the student where there is no variant."""
    last_name, first_name, *rest = name.split()
    student = User.objects.create(
        username=f"s{User.objects.count()}",
        last_name=last_name,
        first_name=first_name,
        patronymic="".join(rest),
        email=email,
    )
    Membership.objects.create(group=lab.group, student=student)
    return assign(lab, student, variant) if variant else student


def change(lab, **fields):
    Lab.objects.filter(pk=lab.pk).update(**fields)
    lab.refresh_from_db()


def calculating(lab):
    change(lab, mode=Mode.CALCULATE)


def off(assignment, key, factor):
    """Answers with one step wrong by a factor."""
    return {key: f"{float(right_answers(assignment)[key]) * factor:.6g}"}


def backdate(submission, moment):
    Submission.objects.filter(pk=submission.pk).update(submitted_at=moment)


def page_of(response):
    return html.fromstring(response.text)


def text_of(node):
    return " ".join(node.text_content().split())


def table_of(client, lab, **query):
    """{name: the cells after it}, in the page's order."""
    page = page_of(client.get(reverse("desk:lab", args=[lab.pk]), query))
    return {
        text_of(row.find("th")): [text_of(cell) for cell in row.findall("td")[1:]]
        for row in page.xpath("//tr[@data-work]")
    }


def review_address(submission):
    return reverse("desk:review", args=[submission.pk])


def send(client, submission, action="accept", query="", **fields):
    return client.post(review_address(submission) + query, {"action": action, "seen": 0, **fields})
