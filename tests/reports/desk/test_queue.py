from datetime import UTC, datetime

import pytest
from django.template import Context, Template
from django.urls import reverse

from calculations.models import Group, Lab
from reports.models import OpenWork
from tests.reports.desk.helpers import backdate, change, enrol, page_of, review_address, send, text_of
from tests.reports.helpers import reviewed, submitted

QUEUE = "?queue=1"


def other_lab(lab, teacher, name):
    group = Group.objects.create(name=name)
    group.teachers.add(teacher)
    return Lab.objects.create(
        group=group, teacher=teacher, title="Інша", table=lab.table, sections=["linings"]
    )


@pytest.fixture
def works(lab, teacher):
    """Oldest first, which is the order neither of the names nor of the labs."""
    second = other_lab(lab, teacher, "АТ-32")
    made = [
        submitted(enrol(where, name, 1))
        for where, name in ((lab, "Антонюк Лев"), (lab, "Бойко Ніна"), (second, "Власенко Олег"))
    ]
    for day, work in zip((3, 1, 2), made, strict=True):
        backdate(work, datetime(2025, 3, day, tzinfo=UTC))
    return [made[1], made[2], made[0]]


def listed(client):
    return page_of(client.get(reverse("desk:queue"))).xpath("//section//a[contains(@href, 'queue=1')]")


def test_the_queue_has_what_waits_in_all_of_a_teachers_open_groups(
    teacher_client, lab, works, teacher, outsider
):
    reviewed(submitted(enrol(lab, "Прийнята Ольга", 2)), teacher)
    submitted(enrol(other_lab(lab, outsider, "Чужа"), "Чужий Іван", 1))
    archived = other_lab(lab, teacher, "Торішня")
    submitted(enrol(archived, "Торішній Іван", 1))
    Group.objects.filter(pk=archived.group_id).update(archived=True)
    assert [link.get("href") for link in listed(teacher_client)] == [review_address(w) + QUEUE for w in works]


def test_a_resubmission_goes_to_the_end_once_and_is_not_late(teacher_client, lab, works, teacher):
    change(lab, deadline=datetime(2025, 3, 2, tzinfo=UTC))
    reviewed(works[0], teacher, accepted=False)
    submitted(works[0].assignment)
    _other, late, again = map(text_of, listed(teacher_client))
    assert "Запізнення: 1 дн." in late
    assert "Бойко" in again
    assert "Запізнення" not in again


def test_the_home_page_card_names_the_oldest_and_is_absent_when_nothing_waits(rf, works, teacher, outsider):
    def card(user):
        request = rf.get("/")
        request.user = user
        return Template("{% load desk %}{% waiting_work %}").render(Context({"request": request}))

    assert "Чекають на перевірку: 3" in card(teacher)
    assert card(teacher).index("Бойко") < card(teacher).index("Антонюк")
    assert not card(outsider).strip()


def test_next_goes_along_the_queue_across_labs_and_ends_there(teacher_client, works):
    path = [
        send(teacher_client, work, "accept_next", QUEUE, grade=90).url
        for work in (works[1], works[2], works[0])
    ]
    assert path == [review_address(works[2]) + QUEUE, review_address(works[0]) + QUEUE, reverse("desk:queue")]


@pytest.mark.parametrize("query", [QUEUE, ""])
def test_next_goes_past_what_a_colleague_has_open(teacher_client, colleague_client, lab, works, query):
    last = submitted(enrol(lab, "Яремко Юрій", 3))
    reviewed(works[1], lab.teacher)
    colleague_client.post(reverse("desk:reviewing", args=[works[0].pk]))
    assert "Мельник" in text_of(listed(teacher_client)[0])
    assert "Мельник" in teacher_client.post(reverse("desk:reviewing", args=[works[0].pk])).text
    assert send(teacher_client, works[2], "accept_next", query, grade=90).url == review_address(last) + query
    OpenWork.objects.update(at=datetime(2025, 1, 1, tzinfo=UTC))
    assert send(teacher_client, last, "accept_next", query, grade=90).url == review_address(works[0]) + query
