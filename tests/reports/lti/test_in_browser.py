"""The whole flow in Chromium, with third-party cookies blocked, against lti1p3platform on another site."""

import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from calculations.models import Assignment, Lab
from clutchlab.jobs.worker import run_pending
from tests.browser import FLAGS, fits_a_phone
from tests.reports.helpers import submitted
from tests.reports.lti.independent import Site
from tests.reports.lti.server import http_server


@pytest.fixture(scope="module", autouse=True)
def _third_party_cookies_blocked():
    FLAGS.append("--test-third-party-cookie-phaseout")
    yield
    FLAGS.pop()


@pytest.fixture
def site(live_server, settings):
    settings.PUBLIC_URL = live_server.url  # localhost, while the platform is at 127.0.0.1
    platform = Site(live_server.url)
    with http_server(platform) as platform.url:
        yield platform


def press(page, label):
    page.get_by_role("button", name=label).click()


def out_of_the_frame(page, address):
    page.goto(address)
    with page.context.expect_page() as opened:
        page.frame_locator("iframe").get_by_role("link", name=_("Open in a new window")).click()
    return opened.value


def test_a_lab_is_added_opened_and_graded_from_the_platform(new_page, site, admin, table, axe):
    def looks_right(page, text):
        expect(page.locator("main")).to_contain_text(text)
        axe(page)
        assert fits_a_phone(page)

    page = new_page(admin)
    page.goto(reverse("lti:platform_new"))
    looks_right(page, f"{site.tool}/lti/login/")
    typed = {"issuer": site.url, "client_id": "tool", "deployments": "1"}
    for name, value in (typed | {f"{n}_url": f"{site.url}/{n}" for n in ("keys", "token", "auth")}).items():
        page.fill(f"[name={name}]", value)
    press(page, _("Save"))
    press(page, _("Check the connection"))
    looks_right(page, f"{_('Sending grades')}Гаразд")

    course = new_page()
    teacher = out_of_the_frame(course, f"{site.url}/course?as=t&do=select")
    probe = "document.cookie = 'a=1; SameSite=None; Secure'; document.cookie"
    assert course.frames[1].evaluate(probe) == "", "The browser lets the frame have cookies."
    looks_right(teacher, "Коваленко Ірина")
    press(teacher, _("Go on with a new account"))
    looks_right(teacher, _("The course’s group"))
    press(teacher, _("Next: the lab"))
    teacher.get_by_role("link", name=_("New lab")).click()
    teacher.check("[name=preset][value=tasks]")
    press(teacher, _("Create the lab"))
    looks_right(teacher, _("Which lab does this activity open?"))
    press(teacher, _("Choose this lab"))
    lab = Lab.objects.get()
    expect(course.frame_locator("iframe").locator("h1")).to_contain_text(f"1. {lab.title}", timeout=30_000)
    run_pending("outside")
    assert [str(each.student) for each in lab.group.memberships.all()] == ["Антонюк Лев", "Гнатюк Ніна"]

    student = out_of_the_frame(new_page(), f"{site.url}/course?as=s1&do=open")
    student.wait_for_url("**/work/**")
    expect(student.locator(".account")).to_contain_text("Антонюк Лев")
    work = submitted(
        Assignment.objects.get(), conclusions="Зчеплення передає момент двигуна з належним запасом."
    )

    course.goto(f"{site.url}/course?as=t&do=open")
    course.get_by_role("link", name="Open").click()  # as when the platform opens the window itself
    course.wait_for_url(f"**/labs/{lab.pk}/")
    course.goto(reverse("desk:review", args=[work.pk]))
    course.fill("[name=grade]", "88")
    course.fill("[name=comment]", "Добре")
    course.click("[name=action][value=accept]")
    expect(course.locator(".alert-success")).to_be_visible()
    run_pending()
    (score,) = site.received
    assert (score["userId"], score["scoreGiven"], score["gradingProgress"]) == ("s1", 88, "FullyGraded")
    assert score["comment"].endswith("Добре")
    course.goto(reverse("lti:lab", args=[lab.pk]))
    looks_right(course, _("In Moodle"))
