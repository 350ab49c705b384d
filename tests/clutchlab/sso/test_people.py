"""Whose account a sign-in opens."""

import pytest
from django.urls import reverse

from calculations.models import Group
from clutchlab.accounts.models import User
from clutchlab.sso import proof_views
from clutchlab.sso.models import Link, Provider
from tests.clutchlab.sso.provider import TENANT
from tests.conftest import PASSWORD

NO_STUDENT, UNCONFIRMED = "No student on this site", "does not confirm"


def change(user, **fields):
    User.objects.filter(pk=user.pk).update(**fields)


def unlink(client):
    return client.post(reverse("sso:unlink", args=[Link.objects.live().get().pk]))


def test_the_address_finds_a_student_once_and_then_the_subject_does(
    provider, arrive, student, classmate, group
):
    change(student, email="Student@Example.org")
    visit = arrive(provider, email="STUDENT@example.org")
    assert visit.user == student
    assert visit.client.session.get_expire_at_browser_close()
    assert arrive(provider, email=classmate.email).user == student
    event = group.events.get(action="outside_linked")
    assert event.actor == event.student == student
    assert event.details == {"account": "STUDENT@example.org"}


def test_the_same_subject_at_another_issuer_is_another_person(provider, make_provider, arrive, student):
    arrive(provider)
    assert arrive(make_provider("entra", []), tid=TENANT).refused(UNCONFIRMED)


def test_a_stranger_gets_no_account(provider, arrive):
    assert arrive(provider).refused(NO_STUDENT)
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("kind", "claims", "words"),
    [
        ("other", {"email_verified": "true"}, None),
        *[("other", {"email_verified": value}, UNCONFIRMED) for value in (False, "false", None)],
        ("other", {"email": "student@sub.example.org"}, "Only the institution’s"),
        ("other", {"email": "student@notexample.org"}, "Only the institution’s"),
        ("other", {"email": ["student@example.org"]}, "Only the institution’s"),
        ("google", {"hd": "example.org"}, None),
        ("google", {}, UNCONFIRMED),
        ("google", {"hd": "other.example"}, UNCONFIRMED),
        ("google", {"hd": "example.org", "email_verified": False}, UNCONFIRMED),
        ("google", {"email": "student@gmail.com"}, "Only the institution’s"),
        ("entra", {"tid": TENANT, "xms_edov": True, "email_verified": None}, None),
        ("entra", {"tid": TENANT, "xms_edov": "1", "email_verified": None}, None),
        ("entra", {"tid": TENANT, "xms_edov": "0"}, UNCONFIRMED),
        ("entra", {"tid": TENANT}, UNCONFIRMED),
        ("entra", {"tid": TENANT, "xms_edov": False}, UNCONFIRMED),
        ("entra", {"tid": "other", "xms_edov": True}, "another organisation"),
    ],
)
def test_an_address_counts_only_as_its_provider_documents(
    make_provider, arrive, student, kind, claims, words
):
    visit = arrive(make_provider(kind), **claims)
    assert visit.refused(words) if words else visit.user == student


def test_gmail_counts_where_it_is_allowed_and_googles_issuer_has_two_spellings(
    make_provider, arrive, mock, student
):
    google = make_provider("google", ["gmail.com"])
    change(student, email="s@gmail.com")
    assert arrive(google, email="s@gmail.com", iss=mock.url.removeprefix("http://")).user == student
    assert Link.objects.get().issuer == mock.url


def test_a_user_name_or_a_look_alike_letter_finds_nobody(make_provider, arrive, student):
    entra, claims = make_provider("entra", []), {"tid": TENANT, "xms_edov": True}
    change(student, email="k@example.org")
    assert arrive(entra, email=None, preferred_username="k@example.org", **claims).refused(UNCONFIRMED)
    assert arrive(entra, email="\N{KELVIN SIGN}@example.org", **claims).refused(UNCONFIRMED)


def test_a_new_entra_application_finds_students_again(make_provider, arrive, student):
    entra, claims = make_provider("entra"), {"tid": TENANT, "xms_edov": True}
    arrive(entra, **claims)
    assert arrive(entra, sub="new", **claims).refused("already linked")
    Link.objects.update(client_id="the old application")
    assert arrive(entra, sub="new", **claims).user == student


def test_the_domains_hold_for_people_already_linked(provider, arrive, student):
    arrive(provider)
    Provider.objects.update(domains=["new.example"])
    assert arrive(provider).refused("accepted: new.example")


def test_a_shared_address_opens_nothing_until_a_password_says_whose(provider, arrive, student, classmate):
    change(classmate, email=student.email)
    visit = arrive(provider)
    assert visit.refused("Several accounts")
    assert visit.prove("student", "wrong").refused("password is wrong")
    assert visit.prove("student", PASSWORD).user == student
    assert arrive(provider).user == student


def test_an_address_given_to_a_namesake_does_not_open_the_account(provider, arrive, student):
    arrive(provider)
    assert arrive(provider, sub="namesake").refused("already linked")


def test_a_teacher_links_with_the_password_and_a_roster_cannot_catch_them(provider, arrive, teacher, student):
    assert arrive(provider, email=teacher.email).refused(NO_STUDENT)
    change(student, email=teacher.email)
    visit = arrive(provider, email=teacher.email)
    assert visit.refused("Several accounts")
    assert visit.prove("teacher", PASSWORD).user == teacher
    assert arrive(provider, email=teacher.email).user == teacher


def test_an_administrator_is_never_linked(provider, arrive, admin, student):
    assert arrive(provider, email=admin.email).prove("admin", PASSWORD).refused("password only")
    arrive(provider)
    change(student, role="admin")
    assert arrive(provider).refused("password only")


def test_guessing_on_the_linking_page_is_locked_out(provider, arrive, teacher):
    visit = arrive(provider)
    for _ in range(6):
        visit.prove("teacher", "wrong")
    assert visit.prove("teacher", PASSWORD).refused("Too many failed attempts")


def test_the_offer_to_link_expires(provider, arrive, teacher, monkeypatch):
    visit = arrive(provider)
    monkeypatch.setattr(proof_views, "PENDING_SECONDS", -1)
    assert arrive(provider, visit.client).prove("teacher", PASSWORD).user is None
    assert not Link.objects.exists()


def test_an_unattended_session_cannot_be_linked_without_its_password(
    provider, arrive, teacher_client, teacher, student
):
    visit = arrive(provider, teacher_client)
    visit.prove("student", "wrong")
    assert (visit.user, Link.objects.count()) == (teacher, 0)
    visit.prove("student", PASSWORD)  # the login can't be changed on this page
    assert Link.objects.get().user == teacher


def test_a_password_replaces_ones_own_link_but_takes_nobody_elses(
    provider, arrive, student, classmate_client
):
    first, second = arrive(provider), arrive(provider)
    assert arrive(provider, classmate_client).prove("classmate", PASSWORD).page.status_code == 403
    assert arrive(provider, first.client, sub="new").prove("student", PASSWORD).user == student
    assert (Link.objects.live().get().subject, second.user) == ("new", None)


@pytest.mark.parametrize("linked", [False, True])
def test_a_deactivated_account_stays_shut_and_gives_way_to_a_new_one(
    provider, arrive, student, classmate, linked
):
    if linked:
        arrive(provider)
    change(student, is_active=False)
    assert arrive(provider).refused("is deactivated")
    change(classmate, email=student.email)
    assert arrive(provider).user == classmate


@pytest.mark.parametrize("who", ["student", "colleague", "admin"])
def test_an_undone_link_ends_its_sessions_and_the_address_does_not_remake_it(
    provider, arrive, student, student_client, client_for, request, who
):
    visit = arrive(provider)
    unlink(visit.client if who == "student" else client_for(request.getfixturevalue(who)))
    assert visit.user is None
    assert student_client.get(reverse("work:home")).status_code == 200
    assert arrive(provider).refused("was undone")
    assert arrive(provider, sub="the right person").user == student


def test_a_teacher_cannot_unlink_a_student_who_has_other_teachers_too(
    provider, arrive, student, teacher_client
):
    arrive(provider)
    Group.objects.create(name="Інша").memberships.create(student=student)
    assert unlink(teacher_client).status_code == 403
    assert Link.objects.live().exists()
