"""What a teacher has typed, with the network cut, the tab closed, and others acting meanwhile."""

from decimal import Decimal

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from calculations.models import Assignment
from reports.desk.comments import revise
from reports.desk.services import undo
from reports.models import Defence, Review, SavedComment
from tests.browser import fits_a_phone
from tests.reports.desk.helpers import change, review_address
from tests.reports.helpers import reviewed, submitted


@pytest.fixture
def work(transactional_db, lab, assignment):
    change(lab, sections=["linings"])
    return submitted(assignment)


@pytest.fixture
def page(new_page, teacher, work):
    page = new_page(teacher, viewport={"width": 900, "height": 900})  # too narrow to load the report
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(review_address(work))
    return page


def values(page, *names):
    return [page.input_value(f"#id_{name}") for name in names]


def reopened(page, address):
    """The tab is closed, and the address is opened in a new one."""
    tab = page.context.new_page()
    page.close()
    tab.goto(address)
    return tab


def sending(page, selector):
    with page.expect_navigation():
        page.click(selector)


def comment_on_beta(page, text, points):
    page.click("#line-beta summary")
    page.fill("#id_step_beta", text)
    page.fill("#line-beta .points-input", points)


def test_a_grade_that_was_given_and_undone_is_not_offered_again(page, work):
    page.fill("#id_grade", "77")
    page.fill("#id_comment", "Поспіхом")
    sending(page, "button[value=accept_next]")
    assert page.evaluate("localStorage.length") == 0
    page.go_back()
    sending(page, "button[form=undo]")
    assert values(page, "grade", "comment") == ["100", "Поспіхом"]
    expect(page.locator("#restored")).to_be_hidden()


def test_a_grade_that_was_given_elsewhere_and_undone_is_not_restored(page, work, teacher):
    page.fill("#id_grade", "77")
    undo(review=reviewed(work, teacher, grade=77), teacher=teacher)
    page.reload()
    assert values(page, "grade") == ["100"]
    page.fill("#id_grade", "77")  # typed knowingly, it is kept
    page.reload()
    assert values(page, "grade") == ["77"]


def test_points_stay_beside_their_comment_and_all_count(page, work):
    comment_on_beta(page, "Замалий", "3")
    page.fill("#id_comment", "Пізно")
    page.fill("#whole .points-input", "2")
    assert page.input_value("#line-beta .points-input") == "3"
    page = reopened(page, review_address(work))
    sending(page, "button[value=accept]")
    review = Review.objects.get()
    assert (review.grade, review.told, review.told_on_steps) == (95, "Пізно (−2)", {"beta": "Замалий (−3)"})
    assert page.evaluate("localStorage.length") == 0


def test_with_the_network_cut_nothing_is_called_sent_and_nothing_is_lost(page, work):
    page.fill("#id_grade", "80")
    comment_on_beta(page, "Замалий", "3")
    page.context.set_offline(True)
    page.click("button[value=accept]")
    page.wait_for_selector("#line-beta [role=alert]")
    page.fill("#line-beta .points-input", "")
    page.click("button[value=accept]")
    page.wait_for_selector("[data-when=offline]")
    page.context.set_offline(False)
    # The browser thinks that it is online, and the form never arrives.
    page.route("**/review/", lambda route: route.abort(), times=1)
    with page.expect_event("requestfailed", lambda request: request.is_navigation_request()):
        page.click("button[value=accept]")
    page = reopened(page, review_address(work))
    assert (values(page, "grade", "step_beta"), Review.objects.count()) == (["80", "Замалий"], 0)


def test_a_computer_with_no_network_still_sends_to_a_server_of_its_own(page):
    page.evaluate("() => { Object.defineProperty(navigator, 'onLine', { value: false }); }")
    sending(page, "button[value=accept]")
    assert Review.objects.get().grade == 100


def test_a_decision_whose_answer_was_lost_is_not_called_unsent(page, work, colleague):
    def lose_the_answer(route):
        route.fetch(max_redirects=0)
        route.abort()

    page.fill("#id_comment", "Дійшло")
    page.route("**/review/", lose_the_answer, times=1)
    with page.expect_event("requestfailed", lambda request: request.is_navigation_request()):
        page.click("button[value=accept]")
    assert Review.objects.get().comment == "Дійшло"
    reviewed(work, colleague, grade=61, comment="Пізніше")
    page = reopened(page, review_address(work))
    assert values(page, "grade", "comment") == ["61", "Пізніше"]


def test_typed_text_outlasts_a_colleagues_decision_and_its_undoing(page, axe, work, colleague):
    page.fill("#id_comment", "Мій текст")
    theirs = reviewed(work, colleague, grade=61, comment="Чужий текст")
    page.reload()
    assert values(page, "grade", "comment") == ["61", "Мій текст"]
    expect(page.locator("[data-when=changed]")).to_be_visible()
    axe(page)
    undo(review=theirs, teacher=colleague)
    sending(page, "button[value=accept]")  # refused
    assert values(page, "grade", "comment") == ["", "Мій текст"]
    page.fill("#id_comment", "Мій текст, довший")
    page.reload()  # which sends the refused form again
    assert values(page, "grade", "comment") == ["", "Мій текст, довший"]
    sending(page, "#restored button")
    assert values(page, "grade", "comment") == ["100", "Чужий текст"]


def test_a_ticked_comment_follows_a_colleagues_edit_and_outlasts_its_removal(page, lab, colleague):
    page.fill("#id_comment", "Неохайно")
    page.fill("#whole .points-input", "5")
    page.keyboard.press("Enter")
    page.wait_for_selector("#whole .offer")
    page.fill("#id_comment", "І ще")
    comment = SavedComment.objects.get()
    revise(comment=comment, text="Неохайно", points=Decimal(-12), seen="", actor=colleague)
    page.reload()
    assert (values(page, "grade"), page.is_checked("[name=saved]")) == (["88"], True)
    revise(comment=comment, text=None, points=Decimal(0), seen="", actor=colleague)
    for _again in range(2):
        page.reload()
        assert values(page, "grade", "comment") == ["88", "Неохайно\nІ ще"]


def test_a_removed_comment_keeps_its_text_and_points_when_the_refusal_is_closed(page, lab, work):
    SavedComment.objects.create(lab=lab, text="Неохайно", points=-5)
    page.reload()
    page.check("[name=saved]")
    SavedComment.objects.all().delete()
    sending(page, "button[value=accept]")  # refused
    page.goto(review_address(work))
    assert (values(page, "grade", "comment"), Review.objects.count()) == (["95", "Неохайно"], 0)


def test_points_typed_on_another_scale_are_listed_and_not_put_in_the_form(page, lab):
    page.fill("#id_grade", "10")
    comment_on_beta(page, "Замалий", "3")
    change(lab, max_grade=12)
    page.reload()
    assert values(page, "grade", "step_beta") == ["12", "Замалий"]
    listed = sorted(line.rpartition(": ")[2] for line in page.locator("#restored li").all_inner_texts())
    assert listed == ["10 / 100", "3 / 100"]
    assert fits_a_phone(page)


def test_text_typed_on_a_version_that_was_replaced_comes_to_the_new_one(page, work, colleague):
    page.fill("#id_grade", "80")
    page.fill("#id_comment", "Мій текст")
    reviewed(work, colleague, accepted=False)
    submitted(Assignment.objects.get())
    page.reload()
    expect(page.locator("#restored ul")).to_contain_text("Мій текст")
    sending(page, ".alert-warning a")
    assert values(page, "grade", "comment") == ["100", "Мій текст"]
    expect(page.locator("[data-when=resubmitted]")).to_be_visible()
    expect(page.locator("#restored li")).to_have_text(["Оцінка: 80 / 100"])


def test_a_decision_in_one_tab_leaves_what_was_typed_in_another(page, work):
    other = page.context.new_page()
    other.goto(review_address(work))
    comment_on_beta(other, "З іншої вкладки", "")
    other.close()
    page.wait_for_function("() => localStorage.length")
    page.fill("#id_comment", "Надіслано")
    sending(page, "button[value=accept]")
    assert values(page, "comment", "step_beta") == ["Надіслано", "З іншої вкладки"]


def test_the_defences_form_keeps_what_was_typed_until_it_is_recorded(page, work, colleague):
    address = reverse("defence:student", args=[work.pk])
    page.goto(address)
    page.check("[value=failed]")
    page.fill("#id_mark", "40")
    page.fill("#id_note", "Не знає формул")
    page.context.set_offline(True)
    page.click("#sitting .btn-primary")
    page.wait_for_selector("[data-when=offline]")
    page.context.set_offline(False)
    sitting = {"submission": work, "teacher": colleague, "held_on": "2025-05-20", "outcome": "absent"}
    Defence.objects.create(**sitting)
    page = reopened(page, address)
    expect(page.locator("[data-when=changed]")).to_be_visible()
    Defence.objects.create(**sitting)
    sending(page, "#sitting .btn-primary")  # refused
    sending(page, "#sitting .btn-primary")
    last = Defence.objects.last()
    assert (last.outcome, last.points, last.note) == ("failed", 40, "Не знає формул")
    page.goto(address)
    assert values(page, "mark", "note") == ["", ""]
