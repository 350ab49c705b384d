import errno
import re

from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from calculations.questions import pick_questions
from clutchlab.accounts.models import User
from reports.models import Draft, Submission
from reports.work.typed import draft_of, flat
from tests.conftest import PASSWORD
from tests.reports.attachments.files import PDF, picture
from tests.reports.helpers import drafted, reviewed
from tests.reports.work.browsing import saved, sound


def test_a_student_designs_submits_and_reworks(open_part, assignment, teacher, axe):
    assignment.questions = pick_questions(1, 1)
    assignment.save()
    page = open_part("task")
    sound(page, axe)
    page.get_by_role("button", name="Start from a suggested design").click()
    page.wait_for_url("**part=linings")
    page.evaluate("window.samePage = true")
    plot = page.locator("figure img")
    before = plot.get_attribute("src")
    page.fill("[name='choices.beta']", "1,6")
    expect(page.locator("#q-M_c")).to_contain_text("148.8")
    page.keyboard.press("ArrowUp")
    expect(page.locator("#q-M_c")).to_contain_text("153.5")
    expect(page.locator("[name='choices.beta']")).to_be_focused()
    assert plot.get_attribute("src") == before
    page.get_by_role("button", name="200×130").click()
    expect(page.locator("[name='choices.d']")).to_have_value("130")
    expect(plot).not_to_have_attribute("src", before)
    assert page.evaluate("window.samePage")

    page.get_by_role("button", name="Next").click()
    page.fill("[name='choices.d_n']", "2")
    expect(page.locator("[id='region-choices.d_n']")).to_contain_text("Raise")
    sound(page, axe)
    page.get_by_role("button", name="Suggest this section afresh").click()
    expect(page.locator("#region-status-coil")).to_have_text("Done")
    page.get_by_role("button", name="Conclusions and submitting").click()
    page.get_by_label("Your conclusions").fill("It holds.")
    sound(page, axe)
    page.get_by_role("button", name="Preview the report").click()
    expect(page.locator(".paper")).to_contain_text("It holds.")
    sound(page, axe)
    page.get_by_role("link", name="Back to the work").click()
    page.get_by_role("button", name="Submit the work").dblclick()
    expect(page.get_by_text("Waiting for the teacher")).to_be_visible()
    sound(page, axe)

    reviewed(Submission.objects.get(), teacher, False, comment="Redo.", step_comments={"q": "Why?"})
    page.goto(reverse("work:home"))
    sound(page, axe)
    page.get_by_role("link", name="Rework").click()
    page.locator(".returned").get_by_role("button", name="Pressure on the linings").click()
    expect(page.locator("#q-q")).to_contain_text("Why?")
    sound(page, axe)


def test_a_student_calculates_checks_and_submits(calculate, open_part, assignment, set_lab, axe):
    set_lab(reveal="submission")
    page = open_part("linings")
    page.get_by_role("button", name="Suggest the empty choices").first.click()
    page.get_by_role("button", name="200×130").click()
    step = page.locator("#q-R_m")
    step.get_by_role("textbox").fill("165")
    page.keyboard.press("Enter")
    expect(page.locator("[name='answers.R_exact']")).to_be_focused()
    step.get_by_role("button").click()
    expect(step).to_contain_text(re.compile("diameter seems.*2 of 3", re.S))
    expect(page.locator("[name='answers.ds_E'], figure")).to_have_count(0)
    sound(page, axe)
    step.get_by_role("textbox").fill("8,25 см")
    step.get_by_role("button").click()
    expect(step.locator(".pill")).to_have_text("Correct")
    page.get_by_role("button", name="Conclusions and submitting").click()
    page.get_by_role("button", name="Submit the work").click()
    expect(page.get_by_role("row", name="Mean friction radius")).to_contain_text("82.5")
    sound(page, axe)


def test_the_work_can_be_done_without_javascript(open_part):
    page = open_part("linings", java_script_enabled=False)
    page.fill("[name='choices.beta']", "1,6")
    page.keyboard.press("Enter")
    expect(page.locator("#q-M_c")).to_contain_text("148.8")
    page.get_by_role("button", name="Suggest the empty choices").first.click()
    page.get_by_role("button", name="Conclusions and submitting").click()
    page.get_by_role("button", name="Submit the work").click()
    expect(page.get_by_text("Waiting for the teacher")).to_be_visible()
    assert Submission.objects.get().inputs["beta"] == 1.6


def test_a_dropped_connection_loses_nothing_even_if_the_tab_is_closed(open_part, assignment):
    page = open_part("finish")
    context = page.context
    context.set_offline(True)
    page.get_by_label("Your conclusions").fill("In a tunnel.")
    page.get_by_role("button", name="Back").click()
    expect(page.get_by_text("There is no connection")).to_be_visible()
    context.set_offline(False)
    assert saved(page, assignment) == {"conclusions": "In a tunnel."}
    context.set_offline(True)
    page.get_by_label("Your conclusions").fill("In a longer tunnel.")
    expect(page.get_by_text("There is no connection")).to_be_visible()
    page.close()
    context.set_offline(False)
    page = open_part("finish", context.new_page())
    expect(page.get_by_label("Your conclusions")).to_have_value("In a longer tunnel.")
    assert saved(page, assignment) == {"conclusions": "In a longer tunnel."}
    assert page.evaluate("localStorage.length") == 0


def test_a_save_held_up_on_its_way_does_not_bring_back_what_was_undone(open_part, assignment):
    page = open_part("finish")
    field, held = page.get_by_label("Your conclusions"), []
    field.fill("Kept.")
    assert saved(page, assignment) == {"conclusions": "Kept."}
    page.route("**/work/**", lambda route: (held.append(route.request), route.abort()))
    field.fill("")
    expect(page.get_by_text("There is no connection")).to_be_visible()
    field.fill("Kept.")
    page.unroute("**/work/**")
    assert saved(page, assignment) == {"conclusions": "Kept."}
    assert page.request.fetch(held[0]).ok
    assert flat(draft_of(assignment).typed) == {"conclusions": "Kept."}


def test_an_expired_sign_in_loses_nothing(open_part, assignment):
    page = open_part("finish")
    Session.objects.all().delete()
    page.get_by_label("Your conclusions").fill("After lunch.")
    with page.expect_popup() as popup:
        page.get_by_role("link", name="Sign in again").click()
    popup.value.fill("[name=username]", "student")
    popup.value.fill("[name=password]", PASSWORD)
    popup.value.keyboard.press("Enter")
    popup.value.wait_for_url("**/work/")
    assert saved(page, assignment) == {"conclusions": "After lunch."}


def test_a_second_tab_overwrites_nothing_in_silence(open_part, assignment, axe):
    drafted(assignment)
    first = open_part("finish")
    second = open_part("finish", first.context.new_page())
    first.get_by_label("Your conclusions").dispatch_event("input")  # typed and undone: nothing to save
    assert "conclusions" not in saved(first, assignment)
    first.get_by_label("Your conclusions").fill("One.")
    assert saved(first, assignment)["conclusions"] == "One."
    second.get_by_label("Your conclusions").fill("Two.")
    expect(second.locator(".conflict")).to_contain_text("One.")
    sound(second, axe)
    second.get_by_role("button", name="Keep this tab’s").click()
    assert saved(second, assignment)["conclusions"] == "Two."


def test_a_save_that_the_server_fails_is_told_and_tried_again(open_part, assignment, monkeypatch):
    def full(*_arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    page = open_part("finish")
    with monkeypatch.context() as patch:
        patch.setattr("reports.work.saving.store", full)
        page.get_by_label("Your conclusions").fill("On a full disk.")
        expect(page.locator("#trouble")).to_contain_text(
            re.compile("disk.*kept in this browser"), use_inner_text=True
        )
        expect(page.get_by_text("Not saved", exact=True)).to_be_visible()
    assert saved(page, assignment) == {"conclusions": "On a full disk."}


def test_files_are_attached_and_removed_while_the_text_stays(open_part, assignment, axe):
    drafted(assignment)
    page = open_part("finish")
    page.get_by_label("Your conclusions").fill("See the photo.")
    files = {"page.html": b"<p>", "photo.jpg": picture(orientation=6), "sums.pdf": PDF}
    chosen = [{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()]
    page.get_by_label("Add a photo").set_input_files(chosen)
    expect(page.locator("#attached li")).to_have_count(2)
    expect(page.locator("#attached .field-error")).to_contain_text("page.html: Files of this type")
    sound(page, axe)
    page.get_by_role("button", name=re.compile("Remove.*sums")).click()
    expect(page.locator("#attached li")).to_have_count(1)
    page.get_by_role("button", name="Submit the work").click()
    page.wait_for_url("**/submissions/**")
    expect(page.locator(".attachments img")).to_have_js_property("naturalHeight", 80)
    assert Submission.objects.get().typed["conclusions"] == "See the photo."
    sound(page, axe)


def test_a_teacher_tries_the_lab_by_keyboard(new_page, teacher, lab, axe):
    User.objects.update(language="en")
    page = new_page(teacher)
    page.goto(reverse("work:trial", args=[lab.pk]))
    page.get_by_role("button", name="Choose: ").press("Enter")
    page.get_by_role("link", name="Choose: ").press("Enter")
    page.keyboard.type("1,6")
    expect(page.locator("#q-M_c")).to_contain_text("148.8")
    page.locator("[name='choices.d']").focus()
    for key in ("Tab", "Tab", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#q-R_m")).to_contain_text("82.5")  # of the third size, 200×130
    sound(page, axe)
    assert not Draft.objects.exists()
