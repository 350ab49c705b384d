import pytest

from calculations.models import Group, Membership
from calculations.tables.people import Person
from calculations.teaching.services import remove_student
from calculations.variants.enrolment import import_roster, person_of
from clutchlab.accounts.models import User
from clutchlab.site.errors import Forbidden

IVAN = Person("Коваль", "Іван", "Петрович")


def with_email(email):
    return Person("Коваль", "Іван", "Петрович", email)


def members(group):
    return [person_of(place.student) for place in group.memberships.all()]


@pytest.fixture
def send(group, teacher):
    return lambda *people: [e.kind for e in import_roster(group=group, people=people, actor=teacher).entries]


def test_two_namesakes_stay_two_however_often_the_list_is_sent(send, group):
    assert send(IVAN, IVAN) == ["new", "new"]
    assert send(IVAN, IVAN) == ["same", "same"]
    assert send(IVAN, IVAN, IVAN) == ["same", "same", "new"]
    assert members(group) == [IVAN] * 3


def test_namesakes_are_told_apart_by_email_in_any_order(send, group):
    one, other = with_email("a@example.org"), with_email("b@example.org")
    send(one)
    assert send(other) == ["new"]
    assert send(other, one) == ["same", "same"]
    assert members(group) == [one, other]


def test_a_later_list_adds_details_and_a_poorer_one_erases_none(send, group):
    send(Person("Коваль", "Іван"))
    assert send(with_email("a@example.org")) == ["changed"]
    assert send(Person("Коваль", "І.", "П.")) == send(Person("Коваль", "Іван")) == ["same"]
    assert members(group) == [with_email("a@example.org")]


def test_a_different_patronymic_is_a_different_student(send):
    send(IVAN)
    assert send(Person("Коваль", "Іван", "Олегович")) == ["new"]


def test_a_new_surname_follows_the_email(send, classmate):
    assert send(Person("Ткач", "Мар’яна", "", classmate.email)) == ["changed"]
    assert User.objects.get(pk=classmate.pk).full_name == "Ткач Мар’яна Олегівна"


def test_either_apostrophe_finds_the_same_student(send, classmate, group):
    User.objects.filter(pk=classmate.pk).update(first_name="Мар'яна")
    send(Person("Бондар", "Мар’яна", "Олегівна"))
    assert [place.student for place in group.memberships.all()] == [classmate]


def test_an_account_outside_the_group_is_never_matched(send, group, outsider):
    assert send(person_of(outsider)) == ["new"]
    assert group.memberships.get().student != outsider


def test_a_removed_student_is_neither_doubled_nor_brought_back(send, group, student, teacher):
    remove_student(group=group, student=student, actor=teacher)
    assert send(person_of(student)) == ["removed"]
    assert members(group) == []


def test_one_refusal_undoes_the_whole_import(send, group, student, classmate):
    Membership.objects.create(group=Group.objects.create(name="Чужа"), student=classmate)
    before = members(group)
    with pytest.raises(Forbidden):
        send(
            IVAN, Person("Новий", "Андрій", "", student.email), Person("Нова", "Мар’яна", "", classmate.email)
        )
    assert members(group) == before
