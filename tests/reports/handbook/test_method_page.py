import re
from collections import Counter
from html import unescape

import pytest
from django.urls import reverse
from django.utils import translation

from calculations.formula.numbers import show
from calculations.formula.text import as_string
from calculations.formula.tree import When, cases
from calculations.methods import variant
from calculations.methods.items import Origin
from calculations.methods.registry import INPUTS, SECTIONS, STEPS
from calculations.methods.solve import solve
from calculations.methods.works import WORKS
from calculations.models import Lab
from calculations.questions import QUESTIONS
from calculations.tables.shipped import shipped_rows
from reports.handbook.general import condition, each_case
from reports.handbook.page import page_body
from reports.work.links import Links
from tests.browser import PHONE, fits_a_phone
from tests.calculations.editions.helpers import edition_method, published
from tests.conftest import assign

URL = reverse("handbook:method")


def words(html):
    """As a reader sees it, with each formula on one line of text."""
    html = re.sub(r'<math[^>]* alttext="([^"]*)".*?</math>', r" \1 ", html).replace("<sub>", "_")
    html = re.sub(r"</(td|th|div|p|li|h\d)>", " ", html)
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def entry(anchor, language="en"):
    return words(re.search(rf'<(article|tr)[^>]* id="{anchor}".*?</\1>', page_body(language), re.DOTALL)[0])


@pytest.mark.parametrize("role", ["admin", "teacher", "student"])
def test_anyone_signed_in_reads_the_method(request, role):
    response = request.getfixturevalue(f"{role}_client").get(URL)
    assert "<h1>Методика розрахунку</h1>" in response.text
    assert 'id="q-M_c"' in response.text


def test_the_menu_opens_the_method_of_the_students_own_lab(student_client, assignment, lab, teacher):
    Lab.objects.update(method=published(teacher))
    page = student_client.get(URL)
    assert page.context["method"].is_edition
    assert "за іншою методикою" not in page.text


def test_with_two_methods_it_opens_that_of_the_work_in_hand_and_links_the_other(
    student_client, assignment, lab, student, teacher
):
    assignment.stage = "accepted"
    assignment.save()
    shared = {"group": lab.group, "teacher": teacher, "table": lab.table, "sections": lab.sections}
    assign(Lab.objects.create(number=2, title="Друга", method=published(teacher), **shared), student, 2)
    page = student_client.get(URL)
    assert page.context["method"].is_edition
    assert f'<a href="?of=2">{lab.title}</a>' in page.text
    assert not student_client.get(Links(assignment).method).context["method"].is_edition


def test_a_visitor_is_sent_to_sign_in(client, db):
    assert client.get(URL).url.startswith(reverse("accounts:sign_in"))


@pytest.mark.parametrize("language", ["uk", "en"])
def test_every_quantity_check_and_section_has_one_anchor_and_every_link_lands(language):
    body = page_body(language)
    anchors = Counter(re.findall(r' id="([^"]+)"', body))
    checks = [check.key for section in SECTIONS.values() for check in section.checks]
    wanted = {f"q-{key}" for key in (*INPUTS, *STEPS, *checks)} | {f"s-{key}" for key in SECTIONS}
    assert wanted | {"q-range_beta", "c-q"} <= set(anchors)
    assert [anchor for anchor, count in anchors.items() if count > 1] == []
    assert set(re.findall(r'href="#([^"]+)"', body)) <= set(anchors)
    assert not re.search(r"[{}$]", words(body))


def test_a_formula_comes_with_its_unit_its_source_and_its_symbols_explained():
    found = entry("q-M_c")
    assert "Static friction torque, N·m" in found
    assert "M_c = β·M_e max" in found
    assert "M_e max — peak engine torque, N·m" in found
    assert "[1]" in found
    assert "[4]" in entry("q-L_instant")


def test_every_case_of_a_formula_is_shown_with_its_condition():
    assert "ω_0 = 0.5·ω_N petrol ω_0 = 0.75·ω_N diesel" in entry("q-omega_0")
    assert entry("q-xi").count("ξ = ") == 6


def test_ranges_and_defaults_are_given_for_each_class_of_vehicle():
    assert re.search(r"1.3…1.75 — car 1.6…2 — truck in normal.* 2…2.8 — truck in heavy", entry("q-beta"))
    assert "1,3…1,75" in entry("q-beta", "uk")
    assert re.search(r"0.72·m_a — car 0.45·m_a — truck \[A\]", entry("q-m_0"))
    assert "diesel — truck in heavy conditions" in entry("q-engine")
    assert "180×100" in entry("q-D")
    assert entry("q-z_m").endswith("2; 4")


def test_the_laws_of_motion_are_given_for_any_gear_and_speed():
    assert "P_air = kF·v^2" in entry("q-P_w")
    assert "δ = 1.04 + 0.04·u_i^2" in entry("q-delta")
    assert "engine speeds from 0.2·n_N to n_N" in words(page_body("en"))


def test_rebuilt_and_assumed_formulas_are_marked_and_no_others():
    assert "[R]" in entry("q-F_fr")
    assert "[A]" in entry("q-i_coils")
    assert "[A]" in entry("q-ds_eta")
    for key, step in STEPS.items():
        assert ("[R]" in entry(f"q-{key}")) == (step.origin is Origin.REBUILT), key
        assert ("[A]" in entry(f"q-{key}")) == (step.origin is Origin.ASSUMED), key


def test_a_check_gives_its_limits_and_which_way_to_move():
    index = entry("c-C_n")
    assert "4 ≤ C ≤ 8" in index
    assert re.search(r"Below the limit: .* raise D_s, or lower d_s.*Above .* raise d_s, or lower D_s", index)
    assert "τ_max ≤ [τ] = 700 MPa" in entry("c-tau_max")
    assert "M_ψ < M_n" in entry("c-move_off")
    assert re.search(r"remark Below the limit.*failure Above the limit", entry("c-q"))


def test_the_page_has_the_theory_the_errata_the_works_and_the_questions():
    found = words(page_body("en"))
    with translation.override("en"):
        listed = [str(text) for text in (*WORKS.values(), *QUESTIONS.values())]
    for text in ("What a clutch is for", "Types of clutch", "Clean release", "[2], formula (2.11)", *listed):
        assert text in found


@pytest.mark.parametrize(("table", "number"), [("a1", 1), ("a1", 19), ("jetta", 1)])
def test_the_page_gives_away_no_variants_results(table, number):
    results = solve(shipped_rows(table)[number]).results
    with translation.override("en"):
        printed = {" ".join(show(value).split()) for value in results.values()}
    # A short number, such as 2 discs, can't be told from a constant.
    telling = {text for text in printed if len(text.strip("0.")) > 4}
    assert len(telling) > 30
    assert [text for text in telling if text in words(page_body("en"))] == []


def test_cases_inside_cases_are_each_spelled_out():
    hot, cold = When("t_1 > 0", bool), When("t_1 ≤ 0", bool)
    formula = 10 * variant.by_vehicle(cases((hot, 1), (cold, 2)), 3)
    with translation.override("en"):
        found = [(as_string(condition(*whens)), one.evaluate({})) for whens, (one,) in each_case(formula)]
    assert found == [("car; t_1 > 0", 10), ("car; t_1 ≤ 0", 20), ("truck", 30)]


def test_in_a_browser_a_link_lands_on_its_formula_and_a_phone_scrolls_only_the_formula(visit, student, axe):
    page = visit(student, f"{URL}#q-d_req")
    assert 0 <= page.locator("#q-d_req").bounding_box()["y"] < 100
    page.locator('#q-d_req a[href="#q-xi"]').click()
    assert 0 <= page.locator("#q-xi").bounding_box()["y"] < 100
    assert page.locator("#purpose img").evaluate("image => image.naturalWidth") > 400
    axe(page)
    assert fits_a_phone(page)
    page.set_viewport_size(PHONE)
    assert page.locator("#q-ds_P .formula-lines").evaluate("box => box.scrollWidth > box.clientWidth")


@pytest.mark.parametrize(
    "setting",
    [
        '[constants]\nq_allow = "if(KEY > 7777; 0.2; 0.3)"',
        '[defaults]\nmu = "if(KEY > 7777; 0.3; 0.32)"',
        '[ranges]\nmu = ["if(KEY > 7777; 0.25; 0.26)", 0.4]',
        '[ranges]\nd = ["if(KEY > 7777; 0.5; 0.6) * D", "0.8 * D"]',
    ],
    ids=["constant", "default", "range", "range of formulas"],
)
@pytest.mark.parametrize(
    ("key", "column"),
    [
        ("M_emax", '[wording]\nM_emax = { symbol = "T_x" }'),
        ("own", '[[columns]]\nkey = "own"\nsymbol = "T_x"'),
    ],
    ids=["renamed", "new"],
)
def test_an_editions_conditions_are_written_in_its_own_symbols(setting, key, column):
    method = edition_method(f"{setting.replace('KEY', key)}\n{column}")
    assert "T_x > 7777" in words(page_body("en", method))
