"""“Saved” and “submitted” with the network cut, a tab closed, two tabs, and a teacher acting meanwhile."""

import json
import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from calculations.models import Group, Lab
from calculations.teaching.assigning import assign_by_hand
from reports.models import Attachment, Submission
from reports.people.moving import move_student
from reports.work.expired_forms import ticket_for
from reports.work.typed import draft_of, flat
from tests.reports.attachments.files import PDF
from tests.reports.helpers import drafted, reviewed, submitted
from tests.reports.work import test_refusals as teacher_who
from tests.reports.work.browsing import saved, sound

BETA = "[name='choices.beta']"
FILE = {"name": "sums.pdf", "mimeType": "", "buffer": PDF}
UPLOADS = "**/work/*/attachments/"


@pytest.fixture(autouse=True)
def begun(transactional_db, set_lab, assignment):
    set_lab(sections=["linings"])
    drafted(assignment, {"beta": "1.5"})


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def state(page):
    return expect(page.locator("#save-state > :visible"))


def cut_off(page):
    """For good. Playwright's own ways may let through the request that a page sends as it closes."""
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()); }")


def type_offline_and_close(page, field, text):
    """Returns a new, blank tab of the same browser."""
    context = page.context
    cut_off(page)
    context.set_offline(True)
    page.fill(field, text)
    state(page).to_have_text("Not saved")
    page.close()
    context.set_offline(False)
    return context.new_page()


def submit(page):
    button(page, "Submit the work").click()
    expect(page.get_by_text("Your work is submitted")).to_be_visible()
    return Submission.objects.last()


def test_a_choice_changed_offline_is_submitted_though_the_student_comes_back_to_another_part(open_part):
    page = type_offline_and_close(open_part("linings"), BETA, "1.6")
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(reverse("work:home"))
    warned = page.get_by_text("changes that aren’t saved yet").is_visible()
    page.get_by_role("link", name="Continue").click()
    state(page).to_have_text("Draft saved")
    assert submit(page).inputs["beta"] == 1.6
    assert warned and page.evaluate("localStorage.length") == 0


@pytest.mark.parametrize(("choice", "kept"), [("Keep this tab’s", 1.6), ("Take the saved one", 1.7)])
def test_an_unsent_choice_and_a_newer_one_from_another_device_are_both_shown(
    open_part, assignment, choice, kept
):
    page = type_offline_and_close(open_part("linings"), BETA, "1.6")
    drafted(assignment, {"beta": "1.7"})
    open_part("finish", page)
    expect(page.locator(".conflict td.user-text")).to_have_text(["1.6", "1.7"])
    state(page).to_have_text("Not saved")
    with page.expect_response(lambda response: "action=ask" in (response.request.post_data or "")):
        button(page, "Submit the work").click()
    button(page, choice).click()
    state(page).to_have_text("Draft saved")
    assert not Submission.objects.exists()
    assert submit(page).inputs["beta"] == kept


def test_text_left_on_a_shared_computer_waits_for_its_owner(
    open_part, assignment, student, classmate_assignment, visit, page
):
    address = f"{reverse('work:assignment', args=[assignment.pk])}?part=finish"
    visit(student, address)
    cut_off(page)
    page.fill("[name=conclusions]", "Private.")
    state(page).to_have_text("Not saved")
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/health")
    assert "Private." not in visit(classmate_assignment.student, reverse("work:home")).content()
    page.goto(f"{reverse('work:assignment', args=[classmate_assignment.pk])}?part=finish")
    page.fill("[name=conclusions]", "My own.")
    expect(page.locator("#save-state")).to_have_attribute("data-state", "saved")
    assert flat(draft_of(classmate_assignment).typed) == {"conclusions": "My own."}
    visit(student, address.replace("finish", "task"))
    assert saved(page, assignment)["conclusions"] == "Private."


def test_text_that_the_last_release_left_in_the_browser_is_sent(open_part, assignment):
    page = open_part("task")
    key = f"{reverse('work:assignment', args=[assignment.pk])}{ticket_for(assignment.pk)}:choices.beta"
    page.evaluate("([key, value]) => localStorage.setItem(key, value)", [key, json.dumps(["1.6", "1.5"])])
    page.reload()
    assert saved(page, assignment)["choices.beta"] == "1.6"


def test_a_tab_does_not_submit_without_what_another_open_tab_could_not_send(open_part):
    last = open_part("finish")
    other = open_part("linings", last.context.new_page())
    cut_off(other)
    other.fill(BETA, "1.6")
    expect(last.locator("#region-notice")).to_contain_text("they are now saved")
    assert submit(last).inputs["beta"] == 1.6


def test_two_tabs_closed_offline_with_two_texts_for_one_field_lose_neither(open_part):
    first = open_part("finish")
    second = open_part("finish", first.context.new_page())
    cut_off(first)
    first.context.set_offline(True)
    first.fill("[name=conclusions]", "One.")
    state(second).to_have_text("Not saved")
    first.close()
    page = open_part("finish", type_offline_and_close(second, "[name=conclusions]", "Two."))
    texts = page.locator(".conflict td.user-text")
    expect(texts).to_have_count(2)
    assert sorted(texts.all_inner_texts()) == ["One.", "Two."]


def test_text_that_missed_a_submission_from_another_device_is_shown_to_copy(open_part, assignment, axe):
    page = type_offline_and_close(open_part("finish"), "[name=conclusions]", "Too late.")
    submitted(assignment)
    open_part("finish", page).get_by_text("were never saved").click()
    expect(page.get_by_text("Too late.")).to_be_visible()
    sound(page, axe)
    button(page, "Discard").click()
    assert page.evaluate("localStorage.length") == 0


def hold_a_file(page):
    """Chooses a file, and returns its request, which waits to be let through."""
    held = []
    page.route(UPLOADS, lambda route: held.append(route), times=1)
    with page.expect_request(UPLOADS):
        page.get_by_label("Add a photo").set_input_files(FILE)
    while not held:
        page.evaluate("0")  # lets Playwright call the handler
    return held[0]


@pytest.mark.parametrize(
    ("name", "address"),
    [
        ("Preview the report", "**/preview/**"),
        ("Back", "**=linings"),
        ("Submit the work", "**/submissions/**"),
    ],
)
def test_leaving_waits_for_a_file_that_is_going_up(open_part, name, address):
    page = open_part("finish")
    upload = hold_a_file(page)
    told, here = page.locator("#save-state").inner_text(), page.url
    button(page, name).click()
    expect(page.locator("#files-awaited:visible, body:not(:has(#attach))")).to_be_visible()
    assert (page.url, told.strip()) == (here, "Saving…")
    upload.continue_()
    page.wait_for_url(address)
    assert Attachment.objects.get().submissions.exists() == (name == "Submit the work")


def test_a_file_that_fails_stops_the_submission_and_is_not_called_saved(open_part, axe):
    page = open_part("finish")
    upload = hold_a_file(page)
    button(page, "Submit the work").click()
    upload.abort()
    expect(page.get_by_text("Not attached: sums.pdf")).to_be_visible()
    with page.expect_response(lambda response: "conclusions=More." in (response.request.post_data or "")):
        page.fill("[name=conclusions]", "More.")
    state(page).to_have_text("Not saved")
    sound(page, axe)
    assert not Submission.objects.exists()
    button(page, "Try again").click()
    state(page).to_have_text("Draft saved")
    assert submit(page).attachments.get().name == "sums.pdf"


def test_closing_the_tab_on_a_file_asks_first_and_the_file_is_missed_afterwards(open_part):
    page = open_part("finish")
    page.get_by_label("Your conclusions").click()  # a browser asks only on a page that was touched
    hold_a_file(page)
    with page.expect_event("close"), page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    page, questions = open_part("finish", page.context.new_page()), []
    expect(page.get_by_text("was not confirmed: sums.pdf")).to_be_visible()
    state(page).to_have_text("Not saved")
    page.on("dialog", lambda dialog: questions.append(dialog.message))
    submit(page)
    assert questions[-1] == "Submit the work without these files?\nsums.pdf"
    assert page.evaluate("localStorage.length") == 0


def test_a_hidden_lab_and_an_archived_group_are_named_and_the_text_is_saved_once_they_are_back(
    open_part, assignment
):
    page = open_part("finish")
    for rows, field, cause in [(Lab, "hidden", "has hidden this lab"), (Group, "archived", "is archived")]:
        rows.objects.update(**{field: True})
        page.fill("[name=conclusions]", f"While {field}.")
        expect(page.locator("#trouble :visible").first).to_contain_text(cause)
        state(page).to_have_text("Not saved")
        rows.objects.update(**{field: False})
        assert saved(page, assignment)["conclusions"] == f"While {field}."


def test_a_file_sent_to_a_hidden_lab_is_told_the_cause(open_part):
    page = open_part("finish")
    Lab.objects.update(hidden=True)
    page.get_by_label("Add a photo").set_input_files(FILE)
    expect(page.get_by_text("has hidden this lab")).to_be_visible()
    state(page).to_have_text("Not saved")


@pytest.mark.parametrize(
    "act",
    [
        teacher_who.removes_from_the_only_group,
        teacher_who.moves,
        teacher_who.merges_the_work_away,
    ],
)
def test_work_that_goes_out_of_reach_says_why_and_keeps_the_text(open_part, assignment, teacher, act):
    page = open_part("finish")
    act(assignment, teacher)
    page.fill("[name=conclusions]", "Mine.")
    button(page, "Submit the work").click()
    expect(page.get_by_text(teacher_who.CAUSES[act])).to_be_visible()
    state(page).to_have_text("Not saved")
    expect(page.locator("[name=conclusions]")).to_have_value("Mine.")


def test_an_acceptance_stops_a_rework_and_a_return_lets_it_go_on(open_part, assignment, teacher):
    first = submitted(assignment)
    reviewed(first, teacher, accepted=False)
    page = open_part("finish")
    reviewed(first, teacher)
    page.fill("[name=conclusions]", "Reworked.")
    button(page, "Submit again").click()
    expect(page.get_by_text("has accepted the version")).to_be_visible()
    reviewed(first, teacher, accepted=False)
    state(page).to_have_text("Draft saved")
    button(page, "Submit again").click()
    expect(page.get_by_text("Your work is submitted")).to_be_visible()
    assert Submission.objects.get(version=2).typed["conclusions"] == "Reworked."


def changes_the_variant(work, teacher):
    assign_by_hand(lab=work.lab, numbers={work.student: 2}, actor=teacher)


def moves_to_another_task(work, teacher):
    target = teacher_who.other_group(teacher)
    lab = Lab.objects.create(group=target, teacher=teacher, table=work.lab.table, sections=["linings", "hub"])
    move_student(
        student=work.student, source=work.lab.group, target=target, labs={work.lab: lab}, actor=teacher
    )


@pytest.mark.parametrize("act", [changes_the_variant, moves_to_another_task])
def test_a_new_task_is_shown_before_anything_is_submitted_and_the_text_is_kept(
    open_part, assignment, teacher, act
):
    page = open_part("finish")
    page.context.set_offline(True)
    page.fill("[name=conclusions]", "Mine.")
    button(page, "Submit the work").click()
    expect(page.get_by_text("There is no connection")).to_be_visible()
    act(assignment, teacher)
    page.context.set_offline(False)
    expect(page.get_by_text(re.compile("has changed"))).to_be_visible()
    assert saved(page, assignment)["conclusions"] == "Mine."
    assert not Submission.objects.exists()
