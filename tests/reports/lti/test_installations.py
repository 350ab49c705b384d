"""A Moodle that is removed, reinstalled or moved."""

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from clutchlab.jobs.worker import run_pending
from reports.lti.models import Activity, Identity, Platform
from reports.lti.registration import invite
from tests.reports.desk.helpers import page_of
from tests.reports.lti.launching import INSTRUCTOR, graded, launch, named, sign_in, signed_in
from tests.reports.lti.mock_moodle import MockMoodle, member
from tests.reports.lti.server import http_server

ACCOUNT = "/lti/account/"
IRYNA = {"role": INSTRUCTOR, "changes": named("Коваленко Ірина", "teacher@example.org")}
STRANGER = named("Чужинець Петро", "stranger@example.org")


def entered(moodle, **options):
    browser = Client()
    launch(browser, moodle, **options)
    return signed_in(browser)


@pytest.fixture
def lev(course, moodle, lab):
    """Moodle's user 5, in a course that its user 3 teaches."""
    launch(Client(), moodle, lab=lab, sub="3", **IRYNA)
    return entered(moodle, lab=lab)


@pytest.fixture
def tell(admin_client):
    """Posts to the newest platform's page."""
    return lambda **data: admin_client.post(reverse("lti:platform", args=[Platform.objects.last().pk]), data)


def settings_of(moodle):
    return {"issuer": moodle.url, "client_id": moodle.client_id, "deployments": "1"}


def reinstall(moodle):
    moodle.key, moodle.client_id = "reinstalled", "new tool"


def register(moodle):
    query = {"openid_configuration": f"{moodle.url}/configuration", "registration_token": "admins-token"}
    assert Client().get(invite(), query).status_code == 200


@pytest.fixture
def elsewhere():
    """The same Moodle at another address."""
    moved = MockMoodle()
    with http_server(moved) as moved.url:
        yield moved


def test_an_identity_does_not_outlive_its_platform(lev, moodle, tell, admin_client, teacher):
    tell(action="delete")
    admin_client.post(reverse("lti:platform_new"), settings_of(moodle))
    assert entered(moodle, sub="3", **IRYNA) is None
    assert not Identity.objects.exists()


@pytest.mark.parametrize("way", ["edited", "registered again", "registered again, and the old one removed"])
def test_after_a_reinstall_no_stranger_gets_an_account_a_group_or_a_grade(
    lev, moodle, lab, tell, teacher, admin_client, way
):
    old = reverse("lti:platform", args=[Platform.objects.get().pk])
    reinstall(moodle)
    tell(action="check")  # which reads the new keys
    if way == "edited":
        tell(**settings_of(moodle))
    else:
        register(moodle)
    if "removed" in way:
        admin_client.post(old, {"action": "delete"})
    assert entered(moodle, lab=lab, sub="3", **IRYNA) is None  # anyone can give themselves that name
    graded(lev.assignments.get(), 90, teacher)
    assert not moodle.grades
    assert "Це новий Moodle?" in tell(action="check").text

    tell(action="new_moodle")
    browser = Client()
    assert launch(browser, moodle, lab=lab, sub="3", **IRYNA)["Location"] == ACCOUNT
    browser.post(ACCOUNT, {"new": ""})
    assert not signed_in(browser).taught_groups.exists()
    assert (Platform.objects.count(), lev.assignments.get().stage) == (1, "accepted")


def test_after_a_reinstall_people_get_back_into_their_own_accounts(lev, moodle, lab, tell, teacher):
    graded(lev.assignments.get(), 90, teacher)
    reinstall(moodle)
    moodle.grades.clear()
    moodle.members = [member("20", "Коваленко Ірина"), member("21", "Антонюк Лев", "m5@example.org")]
    moodle.members[0]["roles"] = ["Instructor"]
    register(moodle)
    tell(action="check")
    tell(action="new_moodle")

    browser, anew = Client(), {"context": "9", "link": "4"}
    launch(browser, moodle, sub="20", **anew, **IRYNA)
    sign_in(browser, teacher)
    choosing = browser.post(ACCOUNT, {"link": ""})["Location"]
    browser.post(choosing, {"group": lab.group_id})
    tab = browser.post(choosing, {"lab": lab.pk})["Location"]
    Platform.objects.get().courses.update(roster_url=f"{moodle.url}/roster")
    browser.post(tab, {"roster": ""})
    run_pending()
    (form,) = page_of(browser.get(tab)).xpath("//form[.//button[@name='settle']]")
    browser.post(tab, {**form.fields, "settle": ""})
    run_pending()
    assert entered(moodle, sub="21", **anew) == lev
    assert {sub: score["scoreGiven"] for sub, score in moodle.grades.items()} == {"21": 90}


def test_a_moodle_that_moves_with_its_database_locks_nobody_out(lev, moodle, elsewhere, lab, tell, teacher):
    tell(**settings_of(elsewhere))
    assert Activity.objects.get().line_item == f"{elsewhere.url}/items/1/lineitem?type_id=1"
    graded(lev.assignments.get(), 90, teacher)
    assert entered(elsewhere, lab=lab, sub="3", **IRYNA) == teacher
    assert entered(elsewhere, lab=lab, changes={"email": "lev@new.example.org"}) == lev
    run_pending()
    assert (elsewhere.grades["5"]["scoreGiven"], moodle.grades) == (90, {})


def test_a_move_that_renumbers_people_gives_no_account_or_grade_away(lev, elsewhere, lab, tell, teacher):
    tell(**settings_of(elsewhere))
    graded(lev.assignments.get(), 90, teacher)
    assert entered(elsewhere, lab=lab, sub="3", role=INSTRUCTOR, changes=STRANGER) is None
    assert entered(elsewhere, lab=lab, changes=STRANGER) is None
    run_pending()
    assert not elsewhere.grades


def test_the_tool_registered_again_in_the_same_moodle_keeps_its_people(lev, moodle, teacher):
    moodle.client_id = "new tool"
    register(moodle)
    assert entered(moodle, sub="3", **IRYNA) == teacher


def test_a_mistyped_address_loses_nothing_and_a_new_key_can_be_vouched_for(lev, moodle, elsewhere, lab, tell):
    elsewhere.key = "reinstalled"
    tell(**settings_of(elsewhere))
    assert "не той Moodle" in launch(Client(), elsewhere, lab=lab).text
    tell(**settings_of(moodle))
    assert entered(moodle, lab=lab) == lev
    tell(**settings_of(elsewhere))
    tell(action="check")
    tell(action="same_moodle")
    assert entered(elsewhere, lab=lab) == lev


@pytest.mark.django_db(transaction=True)
def test_the_upgrade_locks_nobody_out_and_revives_no_removed_platforms_links(
    lev, moodle, lab, teacher, outsider, classmate, admin_client, elsewhere
):
    Identity.objects.create(issuer=moodle.url, sub="8", role="teacher", user=outsider)  # in no present course
    Identity.objects.create(issuer=moodle.url, sub="9", role="student", user=classmate)
    Identity.objects.create(
        issuer=elsewhere.url, sub="3", role="teacher", user=teacher
    )  # its platform is gone
    Platform.objects.update(launched_at=timezone.now())
    proof = Platform.objects.get().proof
    newest = MigrationExecutor(connection).loader.graph.leaf_nodes("lti")
    MigrationExecutor(connection).migrate([("lti", "0002_sent_points")])
    MigrationExecutor(connection).migrate(newest)

    assert (Identity.objects.count(), Platform.objects.get().proof) == (5, proof)
    assert entered(moodle, lab=lab, changes=named("Перейменований Лев", "other@example.org")) == lev
    assert entered(moodle, lab=lab, sub="9", changes=named("Бондар Мар'яна")) == classmate
    assert entered(moodle, sub="8", context="7", role=INSTRUCTOR, changes=STRANGER) is None
    admin_client.post(reverse("lti:platform_new"), settings_of(elsewhere))
    assert entered(elsewhere, sub="3", **IRYNA) is None
