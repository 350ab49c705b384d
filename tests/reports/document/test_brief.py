"""The brief report has the whole working, and little else."""

import io
import re
from collections import Counter

import pytest
from django.core.management import CommandError, call_command
from django.utils import translation

import clutchlab
from calculations.formula.text import as_string
from calculations.methods.known import BUILT_IN
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from reports.document import model as m
from reports.document.build import build_document
from reports.document.form import Form
from reports.document.particulars import Particulars
from reports.render.docx import render_docx
from reports.render.html import document_body
from reports.render.page import layout_for
from reports.render.pdf import render_pdf
from reports.render.plan import plan_of
from tests.calculations.editions.helpers import edition_method
from tests.reports.render.docx.test_package import converted
from tests.reports.render.reading import pages_of
from tests.reports.render.samples import COVER

METHOD = BUILT_IN["2"]
MOST_PAGES = {"tasks": 9, "standard": 18}


@pytest.fixture(autouse=True)
def _in_ukrainian():
    translation.activate("uk")


def report(number=7, preset="standard", method=METHOD, choices=None, **particulars):
    solution = solve(shipped_rows("a1")[number], choices, method.preset(preset), method)
    return build_document(solution, Particulars(COVER, **particulars))


def blocks(document, kind):
    return [block for block in document.blocks if isinstance(block, kind)]


def paragraphs(document):
    return [as_string(block.text).replace("\u00a0", " ") for block in blocks(document, m.Paragraph)]


@pytest.mark.parametrize("method", BUILT_IN.values(), ids=repr)
@pytest.mark.parametrize("number", [1, 9, 19])
def test_it_has_every_formula_of_the_full_report_under_the_same_number(number, method):
    full, brief = (report(number, "project", method, brief=is_brief) for is_brief in (False, True))
    numbered = [formula for formula in blocks(full, m.Formula) if formula.number]
    assert [(f.number, f.row) for f in blocks(brief, m.Formula)] == [(f.number, f.row) for f in numbered]


def test_its_figures_are_the_springs_plot_and_the_dynamic_characteristic():
    brief = report(brief=True)
    assert [figure.key for figure in blocks(brief, m.FigureBlock)] == ["ds_chart", "characteristic"]
    assert "паспорт" not in document_body(brief)


def test_each_check_is_a_line_with_its_outcome():
    """By hand: C = 27/5.25 = 5.143; a wire of 3 mm gives 9."""
    choices = {"D_n": 27, "d_n": 5.25}
    assert "Перевірка: 4 ≤ C = 5,143 ≤ 8 — умова виконується." in paragraphs(
        report(choices=choices, brief=True)
    )
    thin = report(choices=choices | {"d_n": 3}, brief=True)
    assert "Перевірка: C = 9 > 8 — умова не виконується." in paragraphs(thin)
    solution = solve(shipped_rows("a1")[7], choices | {"d_n": 3}, METHOD.preset("standard"), METHOD)
    lines = [line for line in paragraphs(thin) if line.startswith("Перевірка:")]
    assert len(lines) == len([verdict for verdict in solution.verdicts if not verdict.of_range])


def test_a_limit_that_is_a_formula_is_written_out():
    line = next(line for line in paragraphs(report(brief=True)) if "2·π·R" in line)
    assert re.fullmatch(r"Перевірка: n_пр·\(D_п \+ d_п \+ 2\) = \d+ ≤ 2·π·R_ср = [\d,]+ мм — .*", line)


def test_no_symbol_is_explained_twice():
    brief = report(brief=True)
    legends = " ".join(as_string(line) for legend in blocks(brief, m.Legend) for line in legend.lines)
    in_table = [as_string(row[0]).split(",")[0].lower() for row in blocks(brief, m.TableBlock)[0].grid.rows]
    names = Counter([*re.findall(r"— ([^;,.]+)", legends), *in_table])
    assert names["повна маса автомобіля"] == names["модуль зсуву пружинної сталі"] == 1
    assert max(names.values()) == 1


def test_it_keeps_a_warning_and_the_students_own_texts():
    own = {"conclusions": "Мій висновок.", "replies": (("Навіщо зчеплення?", "Щоб рушати."),)}
    text = " ".join(paragraphs(report(choices={"D": 345, "d": 240}, brief=True, **own)))
    assert all(words in text for words in ("345×240", "на замовлення", "Мій висновок.", "Щоб рушати."))


@pytest.mark.parametrize("preset", MOST_PAGES)
def test_no_variant_is_foreseen_to_pass_the_limit_of_pages(preset):
    for number in sorted(set(range(1, 41)) - {35})[::3]:
        brief = report(number, preset, brief=True)
        assert plan_of(brief, layout_for(brief)).pages <= MOST_PAGES[preset], number


@pytest.mark.parametrize("preset", MOST_PAGES)
def test_the_longest_fits_as_pdf_and_as_word(preset, tmp_path):
    """Variant 38 fails a check, which lengthens its conclusions."""
    brief = report(38, preset, brief=True)
    for pages in (pages_of(render_pdf(brief)), converted(render_docx(brief), tmp_path)):
        assert len(pages) <= MOST_PAGES[preset]
        assert pages[1].text.startswith("1 МЕТА РОБОТИ")


def test_a_course_project_stays_full():
    form = Form("project")
    assert report(preset="tasks", form=form, brief=True) == report(preset="tasks", form=form)


def test_the_command_and_python_write_it(tmp_path):
    by_command, by_python = tmp_path / "a.html", tmp_path / "b.html"
    call_command(
        "report", "--variant=7", "--sections=tasks", "--brief", "-o", by_command, stdout=io.StringIO()
    )
    clutchlab.report(clutchlab.solve(7, "tasks"), by_python, brief=True)
    assert by_command.read_text("utf-8") == by_python.read_text("utf-8")
    assert "Перевірка:" in by_python.read_text("utf-8")
    with pytest.raises(CommandError, match="завжди повний"):
        call_command("report", "--variant=7", "--brief", "--form=project", "-o", by_command)


@pytest.mark.parametrize("kind", ["lab", "project"])
@pytest.mark.parametrize("engagement", ["time", "rate"])
def test_no_new_report_finds_fault_with_the_manual(kind, engagement):
    faults = re.compile("описок|суперечать|У друкованих|[Фф]ормул\\w+ \\(1\\.\\d+\\) друкованих")
    options = {"preset": "project", "choices": {"engagement": engagement}, "form": Form(kind)}
    text = " ".join(paragraphs(report(**options)))
    assert faults.findall(text) == []
    assert "За іншим правилом" in text
    assert len(faults.findall(" ".join(paragraphs(report(**options, misprints=True))))) >= 6


def test_an_editions_own_line_of_the_task_stands_in_the_brief_form_too():
    method = edition_method('[wording]\n"section:dynamics" = { task = "накреслити тяговий баланс" }')
    assert "накреслити тяговий баланс" in document_body(report(method=method, brief=True))
