"""The whole job in Chromium, from an empty installation to an accepted report, by clicks alone."""

import re

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from playwright.sync_api import expect
from pypdf import PdfReader

from clutchlab.ops.worker import run_pending
from clutchlab.paths import FIXTURES_DIR
from tests.conftest import PASSWORD

NAMES = "1. Шевчук Андрій Миколайович\n2. Бондар Мар’яна Олегівна\n3. Лук’яненко Ігор"


def press(page, label):
    page.get_by_role("button", name=label).first.click()


def follow(page, label):
    page.get_by_role("link", name=label).first.click()


def fill(page, **values):
    for name, value in values.items():
        page.fill(f"[name='{name.replace('__', '.')}']", value)


def slips(page):
    expect(page.locator(".slip").first).to_be_visible()
    logins, codes = (page.locator(part).all_inner_texts() for part in (".slip-login", ".slip-code"))
    return list(zip(logins, codes, strict=True))


def arrive(new_page, slip):
    page = new_page()
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/")
    follow(page, _("I have a sign-in code"))
    fill(page, username=slip[0], code=slip[1], new_password1=PASSWORD, new_password2=PASSWORD)
    press(page, _("Set the password and sign in"))
    expect(page.locator(".alert-success")).to_contain_text(slip[0])
    return page


def set_up(page):
    page.goto("/")
    fill(page, username="admin", password=PASSWORD)
    press(page, _("Sign in"))
    follow(page, _("Fill in the institution’s details for title pages"))
    fill(page, name="Зразковий університет", department="Кафедра автомобілів", city="Львів")
    press(page, _("Save"))

    follow(page, _("Upload a variant table"))
    follow(page, _("Import a table"))
    page.set_input_files("[name=file]", FIXTURES_DIR / "table-a1.csv")
    press(page, pgettext("import", "Preview"))
    press(page, _("Confirm the import"))
    expect(page.locator(".alert-danger")).to_contain_text("35")
    follow(page, _("Correct or confirm"))
    fill(page, M_emax="210")
    press(page, _("Save"))
    expect(page.locator(".page-head")).to_contain_text("40 варіантів")
    expect(page.locator(".alert-danger")).to_have_count(0)

    follow(page, _("Teachers"))
    follow(page, _("Add a teacher"))
    fill(page, last_name="Коваленко", first_name="Ірина", patronymic="Петрівна")
    press(page, _("Add a teacher"))
    press(page, _("Make a sign-in code"))
    return slips(page)[0]


def set_the_lab(page):
    fill(page, name="АТ-31")
    press(page, _("Create the group"))
    fill(page, names=NAMES)
    press(page, _("Add to the group"))
    press(page, _("Print sign-in codes (%(count)s)") % {"count": 3})
    printed = slips(page)
    follow(page, "АТ-31")
    follow(page, _("New lab"))
    page.check("[name=preset][value=tasks]")
    fill(page, deadline="2099-01-15T23:59")
    press(page, _("Create the lab"))
    press(page, _("In list order"))
    expect(page.get_by_label("Лук’яненко Ігор")).to_have_value("3")
    return printed


def hand_in(page, beta, conclusions, label):
    page.wait_for_url("**part=linings")
    fill(page, choices__beta=beta)
    page.locator(".parts [value='go:finish']").click()
    fill(page, conclusions=conclusions)
    press(page, _("Preview the report"))
    expect(page.locator("main")).to_contain_text(conclusions)
    follow(page, _("Back to the work"))
    press(page, label)
    expect(page.locator("main")).to_contain_text(_("Waiting for the teacher"))
    return page.url


def download_text(page):
    run_pending()
    with page.expect_download() as download:
        follow(page, _("Download the PDF"))
    return " ".join(" ".join(leaf.extract_text() for leaf in PdfReader(download.value.path()).pages).split())


def open_for_review(page):
    follow(page, _("Groups"))
    page.get_by_role("link", name="АТ-31", exact=True).click()
    follow(page, _("Students’ work"))
    follow(page, "Шевчук Андрій Миколайович")


def test_a_table_becomes_an_accepted_report(new_page, admin):
    teacher = arrive(new_page, set_up(new_page()))
    printed = set_the_lab(teacher)

    student = arrive(new_page, printed[0])
    expect(student.locator("main")).to_contain_text("15 січня 2099, 23:59")
    follow(student, pgettext("a lab", "Start"))
    press(student, _("Start from a suggested design"))
    first = hand_in(student, "1,5", "Запас узято із середини діапазону.", _("Submit the work"))

    open_for_review(teacher)
    expect(teacher.locator("main")).to_contain_text("Запас узято із середини діапазону.")
    fill(teacher, comment="Збільште коефіцієнт запасу.")
    teacher.click("[name=action][value=return]")
    expect(teacher.locator(".alert-success")).to_contain_text("Шевчук")

    student.goto("/")
    expect(student.locator("main")).to_contain_text("Збільште коефіцієнт запасу.")
    follow(student, pgettext("a lab", "Rework"))
    student.locator(".parts [value='go:linings']").click()
    second = hand_in(student, "1,6", "Запас збільшено після зауваження. Решта та сама.", _("Submit again"))
    report = download_text(student)
    for words in ("Зразковий університет", "Кафедра автомобілів", "АТ-31", "Шевчук", "Коваленко", "Львів"):
        assert words.casefold() in report.casefold()
    assert "Запас збільшено після зауваження." in report
    assert re.search(r"1,6 ?· ?93 ?= ?148,8", report)  # the friction torque of variant 1

    student.goto(first)
    unchanged = download_text(student)
    assert "Запас узято із середини діапазону." in unchanged
    assert re.search(r"1,5 ?· ?93 ?= ?139,5", unchanged)

    classmate = arrive(new_page, printed[1])
    assert classmate.goto(second).status == 404

    open_for_review(teacher)
    fill(teacher, grade="92")
    teacher.click("[name=action][value=accept]")
    expect(teacher.locator(".alert-success")).to_contain_text(re.compile(r"92 (зі 100 )?\(A\)"))
    student.goto("/")
    expect(student.locator(".stage-accepted")).to_be_visible()
    expect(student.locator("main")).to_contain_text("92")
