from math import pi, sqrt

from django.urls import reverse
from playwright.sync_api import expect

from calculations.editions.models import Version
from calculations.models import Assignment, Lab
from clutchlab.accounts.models import User
from clutchlab.jobs.worker import run_pending
from reports.models import Marking
from tests.browser import fits_a_phone
from tests.reports.render.reading import pages_of

expect.set_options(timeout=30_000)

CHOICES = {"beta": 1.6, "mu": 0.25, "D": 200, "d": 130}
# Variant 1 by the department's manual: 93 N·m, 4750 rpm, one disc.
TORQUE, AREA, RADIUS = 1.6 * 93, pi * (200**2 - 130**2) / 4, (200**3 - 130**3) / (3 * (200**2 - 130**2))
ANSWERS = {
    "D_est": 10 * sqrt(93 / 0.47),
    "M_c": TORQUE,
    "z_d": 1,
    "R_m": RADIUS,
    "v_m": pi * 4750 * RADIUS / 30000,
    "R_exact": RADIUS,
    "F_fr": AREA,
    "q": 1000 * TORQUE / (2 * 0.25 * AREA * RADIUS),
    "P_sum": 1000 * TORQUE / (2 * 0.25 * RADIUS),
    "z_req": 16000 * TORQUE / (pi * 0.25 * 0.35 * 70 * 330**2),
    "v_rim": pi * 200 * 4750 / 60000,
}


def press(page, name):
    page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.click()


def edit(page, key, **fields):
    page.locator(f"#item-{key}").get_by_role("link", name="Edit").click()
    fill_and_save(page, **fields)


def add_after(page, key, kind, **fields):
    page.locator(f"#item-{key} summary").click()
    page.locator(f"#item-{key}").get_by_role("link", name=kind).click()
    fill_and_save(page, **fields)


def fill_and_save(page, **fields):
    for name, text in fields.items():
        page.fill(f"[name={name}]", text)
    press(page, "Save to the draft")
    page.wait_for_url("**/method/linings/**")


def build_the_sample(page, sound):
    press(page, "Editions")
    press(page, "New edition")
    page.get_by_label("Name of the edition").fill("Our manual")
    press(page, "Create the edition")

    page.locator("#item-R_m").get_by_role("link", name="Edit").click()
    formula = page.locator("[name=formula]")
    formula.fill("(D^3 - d^3) / (3 * (D^2 - d^2)")
    expect(page.locator("#panel mark")).to_have_text("(")
    formula.fill("(D^3 - d^3) / (3 * (D^2 - ")
    formula.press_sequentially("inner")
    expect(page.get_by_role("listbox")).to_contain_text("inner diameter of a lining, mm")
    sound(page)
    formula.press("Enter")
    formula.press_sequentially("^2))")
    expect(formula).to_have_value("(D^3 - d^3) / (3 * (D^2 - d^2))")
    expect(page.locator("#panel")).to_contain_text("The original formula gives")
    fill_and_save(page)

    edit(page, "F_fr", formula="pi * (D^2 - d^2) / 4", name="gross area of a lining")
    edit(page, "mu", range_from="0,25", range_to="0,35")
    speed = {"formula": "pi * n_N * R_m / 30000", "symbol": "v_m", "name": "sliding speed", "unit": "m/s"}
    add_after(page, "R_m", "New step", **speed)
    add_after(page, "v_m", "New check", formula="v_m", high="50", name="the sliding speed")
    expect(page.locator(".item-changed, .item-added")).to_have_count(5)
    sound(page)

    press(page, "Differences")
    expect(page.locator(".difference")).to_have_count(5)
    sound(page)
    press(page, "Preview and publish")
    press(page, "Run the preview")
    page.wait_for_url("**/jobs/**")
    run_pending()
    expect(page.get_by_text("None: every variant is computed.")).to_be_visible()
    sound(page)
    press(page, "Publish version 1")
    expect(page.get_by_text("Version 1 is published")).to_be_visible()


def test_a_student_who_follows_the_departments_manual_gets_full_marks(
    new_page, teacher, student, group, table, axe
):
    def sound(page):
        axe(page)
        assert fits_a_phone(page), page.url

    User.objects.update(language="en")
    table.variants.filter(number__gt=4).delete()
    page = new_page(teacher)
    page.goto(reverse("teaching:groups"))
    build_the_sample(page, sound)

    page.goto(reverse("teaching:lab_new", args=[group.pk]))
    with page.expect_navigation():
        page.select_option("[name=method]", label="Our manual (v1)")
    page.check("[name=mode][value=calculate]")
    page.check("[name=preset][value=tasks]")
    for section in ("coil", "slip"):
        page.uncheck(f"[name=sections][value={section}]")
    press(page, "Create the lab")
    press(page, "In list order")
    expect(page.locator(".alert-success")).to_be_visible()
    assert (Lab.objects.get().method, Lab.objects.get().sections) == (Version.objects.get().key, ["linings"])

    page = new_page(student)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(reverse("work:assignment", args=[Assignment.objects.get().pk]) + "?part=linings")
    for key, value in CHOICES.items():
        page.fill(f"[name='choices.{key}']", str(value))
    for key, value in ANSWERS.items():
        page.fill(f"[name='answers.{key}']", f"{value:.5g}")
    press(page, "Conclusions and submitting")
    page.get_by_label("Your conclusions").fill("The linings carry the torque with a reserve.")
    press(page, "Submit the work")
    expect(page.get_by_text("Waiting for the teacher")).to_be_visible()
    marking = Marking.objects.get()
    assert marking.score == 100
    assert {key: mark["status"] for key, mark in marking.steps.items()} == dict.fromkeys(ANSWERS, "correct")

    address = reverse("delivery:submission", args=[marking.submission_id, "pdf"])
    page.request.get(address)
    run_pending()
    text = "".join("".join(each.text.split()) for each in pages_of(page.request.get(address).body()))
    assert "Ourmanual(v1)" in text
    assert "2003−1303" in text and "=83.74mm" in text
