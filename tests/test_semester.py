"""A semester in Chromium: two groups, two teachers, and each turn off the straight path."""

import json
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from playwright.sync_api import expect

from calculations.models import Assignment, Group, Lab
from clutchlab.accounts.models import Role, User
from clutchlab.jobs.worker import run_pending
from reports.models import Marking, Submission
from tests.conftest import person
from tests.reports.attachments.files import picture
from tests.test_journey import download_text, fill, follow, press

CONCLUSIONS = "Запас зчеплення узято із середини рекомендованого діапазону."


class Semester:
    def __init__(self, new_page, first, second):
        self.new_page = new_page
        self.first, self.second = self.page_of(first), self.page_of(second)

    def page_of(self, user):
        page = self.new_page(user)
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto("/")
        return page

    def student(self, login):
        return self.page_of(User.objects.get(username=login))


def tab(page, label):
    page.locator("main nav").get_by_role("link", name=label, exact=True).click()


def open_group(page, name, then=None):
    page.goto("/")
    page.get_by_role("link", name=name, exact=True).click()
    if then:
        tab(page, then)


def open_lab(page, group, then):
    open_group(page, group)
    follow(page, _("Students’ work"))
    tab(page, then)


def open_student(page, group, name):
    open_group(page, group, _("Students"))
    page.get_by_role("link", name=name, exact=True).click()


def says(page, text):
    expect(page.locator("main")).to_contain_text(text)


def done(page):
    expect(page.locator(".messages .alert-success")).to_be_visible()


def new_group(page, name, names):
    fill(page, name=name)
    press(page, _("Create the group"))
    fill(page, names=names)
    press(page, _("Add to the group"))
    says(page, names.partition("\n")[0])


def design(page):
    press(page, _("Start from a suggested design"))
    page.wait_for_url("**part=linings")


def submit(page, photo=False):
    page.locator(".parts [value='go:finish']").click()
    fill(page, conclusions=CONCLUSIONS)
    if photo:
        page.set_input_files(
            "#attach-file", {"name": "аркуш.jpg", "mimeType": "image/jpeg", "buffer": picture()}
        )
        says(page, "аркуш.jpg")
    press(page, _("Submit the work"))
    says(page, _("Waiting for the teacher"))
    return page.url


def hand_in(page, photo=False):
    follow(page, pgettext("a lab", "Start"))
    design(page)
    return submit(page, photo)


def a_hidden_lab_is_tried_and_shown(term):
    page = term.first
    new_group(page, "АТ-31", "Шевчук Андрій\nБондар Мар’яна\nЛук’яненко Ігор")
    open_group(page, "АТ-31")
    follow(page, _("New lab"))
    page.check("[name=preset][value=tasks]")
    page.check("[name=hidden]")
    page.click(".more-rules summary")
    fill(page, deadline="2090-01-15T23:59", max_grade="12")
    press(page, _("Create the lab"))
    press(page, _("In list order"))
    done(page)
    expect(term.student("shevchuk.a").get_by_role("link", name=pgettext("a lab", "Start"))).to_have_count(0)

    follow(page, _("Try as a student"))
    design(page)
    page.locator(".parts [value='go:finish']").click()
    fill(page, conclusions=CONCLUSIONS)
    press(page, _("Submit the work"))
    page.wait_for_url("**/try/submitted/")
    assert not Submission.objects.exists()
    open_lab(page, "АТ-31", _("Settings"))
    press(page, _("Show it to students"))
    done(page)


def a_second_teacher_gets_the_lab(term):
    new_group(term.second, "АТ-32", "Гнатюк Олена\nШевчук А.")
    open_group(term.second, "АТ-32", _("Settings"))
    term.second.select_option("[name=teacher]", label="Коваленко Ірина Петрівна")
    press(term.second, _("Add to the group"))
    done(term.second)

    open_group(term.first, "АТ-31")
    follow(term.first, pgettext("lab", "Copy"))
    term.first.select_option("[name=group]", label="АТ-32")
    press(term.first, pgettext("lab", "Copy"))
    press(term.first, _("In list order"))
    done(term.first)
    assert (
        term.second.goto(reverse("teaching:group", args=[Group.objects.get(name="АТ-31").pk])).status == 404
    )


def a_variant_and_a_removal_are_undone(term):
    page = term.first
    open_lab(page, "АТ-31", _("Variants and extensions"))
    page.get_by_role("textbox", name="Лук’яненко Ігор").fill("1")
    page.keyboard.press("Enter")
    says(page, _("This is a preview."))
    press(page, _("Change the variants"))
    says(page, _("Same data as"))
    press(page, _("Back to variant %(number)s") % {"number": 3})
    done(page)

    open_student(page, "АТ-31", "Лук’яненко Ігор")
    press(page, _("Remove from the group"))
    tab(page, _("History"))
    press(page, _("Bring back"))
    done(page)
    assert Assignment.objects.get(student__username="lukianenko.i").variant_number == 3


def work_is_reviewed_and_the_teacher_thinks_again(term):
    report = hand_in(term.student("shevchuk.a"), photo=True)
    hand_in(term.student("bondar.m"))
    assert all(score < 100 for score in Marking.objects.values_list("score", flat=True))

    page = term.first
    page.goto("/")
    follow(page, _("Start reviewing"))
    expect(page.locator("h1")).to_contain_text("Шевчук")
    says(page, "аркуш.jpg")
    review = page.url
    fill(page, comment="Збільште запас.")
    page.click("[name=action][value=return]")
    expect(page.locator("h1")).to_contain_text("Бондар")
    fill(page, grade="9")
    page.click("[name=action][value=accept]")
    done(page)

    page.goto(review)
    press(page, _("Undo the return"))
    fill(page, grade="4")
    page.click("[name=action][value=accept]")
    press(page, _("Undo the grade"))
    fill(page, grade="11")
    page.click("[name=action][value=accept]")
    expect(page.locator(".messages")).to_contain_text("11")
    return report


def a_comment_is_saved_and_a_report_defended(term):
    page = term.first
    open_lab(page, "АТ-31", _("Defence"))
    follow(page, "Шевчук Андрій")
    page.check("[name=outcome][value=passed]")
    press(page, _("Record the defence"))
    done(page)

    open_lab(page, "АТ-31", _("Saved comments"))
    fill(page, text="Не вказано одиниць", points="-1")
    press(page, _("Save for reuse"))
    says(page, "Не вказано одиниць")


def the_task_changes_under_submitted_work(term):
    page = term.first
    open_lab(page, "АТ-31", pgettext("lab setting", "Constants and limits"))
    fill(page, tau_allow="100")
    press(page, _("Check and save"))
    says(page, "Бондар Мар’яна")
    press(page, _("Change it and mark again"))
    done(page)
    for submission in Submission.objects.all():
        before, after = submission.markings.all()
        assert after.task["inputs"]["tau_allow"] == 100 != submission.inputs["tau_allow"]
        assert before.task == {}


def people_are_moved_merged_and_renamed(term, report):
    page = term.first
    open_student(page, "АТ-31", "Бондар Мар’яна")
    follow(page, _("Another group"))
    follow(page, "АТ-32")
    press(page, _("Move the student"))
    says(page, _("Will have the same data as: %(twins)s.").partition(":")[0])
    press(page, _("Move the student"))
    done(page)
    open_group(term.second, "АТ-32", _("Gradebook"))
    expect(term.second.get_by_role("row", name="Бондар").locator("td").first).to_contain_text("9")

    open_student(page, "АТ-31", "Шевчук Андрій")
    follow(page, _("Merge with another account"))
    follow(page, "shevchuk.a2")
    press(page, _("Merge the accounts"))
    done(page)
    student = term.student("shevchuk.a")
    says(student, "АТ-32")

    open_student(page, "АТ-31", "Шевчук Андрій")
    fill(page, last_name="Шевчик")
    press(page, _("Save"))
    done(page)
    student.goto(report)
    text = download_text(student)
    assert "Шевчик" in text and "Шевчук" not in text and CONCLUSIONS in text


def a_student_takes_their_data_and_is_forgotten(term):
    page = term.first
    open_student(page, "АТ-32", "Бондар Мар’яна")
    follow(page, _("Personal data"))
    address = page.url
    assert term.second.goto(address).status == 403  # some of her records are in the first group
    press(page, _("Export everything"))
    page.wait_for_url("**/jobs/*/")
    run_pending()
    with page.expect_download() as download:
        page.click("main a[href$='/file']")
    data = json.loads(ZipFile(download.value.path()).read("data.json"))
    assert data["reports.Submission"][0]["typed"]["conclusions"] == CONCLUSIONS

    page.goto(address)
    fill(page, login="bondar.m")
    press(page, _("Anonymise for good"))
    done(page)
    for group in ("АТ-31", "АТ-32"):
        open_group(page, group, _("History"))
        says(page, _("Student anonymised"))
        expect(page.locator("main")).not_to_contain_text("Бондар")


def the_course_is_taught_again(term):
    page = term.first
    open_group(page, "АТ-31", _("Settings"))
    follow(page, _("Teach it again"))
    fill(page, first="2091-01-20")
    press(page, _("Create the group"))
    done(page)
    tab(page, _("Labs"))
    says(page, "20 січня 2091, 23:59")
    labs = Lab.objects.filter(group__name="АТ-31").order_by("pk")
    assert list(labs.values_list("group__archived", "max_grade")) == [(True, 12), (False, 12)]
    assert labs.last().saved_comments.get().text == "Не вказано одиниць"


@pytest.fixture
def term(new_page, teacher, table):
    return Semester(new_page, teacher, person("second", Role.TEACHER, "Мельник Олег Іванович"))


def test_a_semester_has_no_dead_end(term):
    a_hidden_lab_is_tried_and_shown(term)
    a_second_teacher_gets_the_lab(term)
    a_variant_and_a_removal_are_undone(term)
    report = work_is_reviewed_and_the_teacher_thinks_again(term)
    a_comment_is_saved_and_a_report_defended(term)
    the_task_changes_under_submitted_work(term)
    people_are_moved_merged_and_renamed(term, report)
    a_student_takes_their_data_and_is_forgotten(term)
    the_course_is_taught_again(term)
