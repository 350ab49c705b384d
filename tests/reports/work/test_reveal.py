import io
import re
import zipfile
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone, translation

from calculations.formula.numbers import show
from calculations.methods.items import Figure
from calculations.methods.registry import SECTIONS
from calculations.models import Stage
from calculations.tables.shipped import shipped_rows
from reports.document.model import FigureBlock
from reports.work.documents import document_for_submission
from reports.work.reveal import solution_open
from reports.work.services import save_draft, submit
from reports.work.typed import draft_of
from tests.reports.helpers import design, reviewed, submitted
from tests.reports.work.tab import text_of

HOUR = timedelta(hours=1)


@pytest.mark.parametrize(
    ("reveal", "stages"),
    [
        ("submission", {"submitted", "returned", "accepted"}),
        ("acceptance", {"accepted"}),
        ("deadline", set()),
        ("never", set()),
    ],
)
def test_the_solution_opens_at_the_stage_that_the_teacher_set(calculate, assignment, set_lab, reveal, stages):
    set_lab(reveal=reveal)
    for stage in Stage:
        assignment.stage = stage
        assert solution_open(assignment, assignment.student) == (stage in stages)


def test_the_deadline_that_opens_it_is_the_students_own(calculate, assignment, set_lab, student):
    set_lab(reveal="deadline", deadline=timezone.now() - HOUR)
    assert solution_open(assignment, student)
    assert submitted(assignment).after_reveal
    assignment.extension = timezone.now() + HOUR
    assert not solution_open(assignment, student)


def test_it_is_open_to_the_groups_teachers_and_to_nobody_else(
    assignment, colleague, outsider, classmate, admin
):
    assert [solution_open(assignment, p) for p in (colleague, outsider, classmate, admin)] == [
        True,
        *[False] * 3,
    ]


def numbers_in(markup):
    return set(re.findall(r"\d[\d\u00a0]*(?:\.\d+)?", re.sub(r"<[^>]*>", " ", markup)))


def test_while_it_is_closed_nothing_gives_a_value_away(calculate, tab, assignment, set_lab, student_client):
    set_lab(sections=list(SECTIONS), reveal="never")
    assignment.data = shipped_rows("a1")[7]
    assignment.save()
    save_draft(assignment=assignment, typed={"choices": design(assignment, {"mu": 0.31, "d_n": 4.1})})

    def get(name, *args, query=""):
        return student_client.get(reverse(name, args=args) + query)

    seen = [get("work:preview", assignment.pk).text]
    for part in ("task", *SECTIONS, "finish"):
        page = tab(part)
        seen += [page.response.text, *page.live("check").values()]
    version = submit(assignment=assignment)
    seen += [get(name, version.pk).text for name in ("work:submission", "work:report")]
    with translation.override("en"):
        secrets = {show(value) for value in version.results.values() if len(f"{value:.10g}") > 8}
        secrets -= {show(value) for value in version.inputs.values() if not isinstance(value, str)}
    secrets = {text for text in secrets if len(text.strip("0.").replace(".", "")) > 3}
    assert len(secrets) > 50
    assert not secrets & numbers_in(" ".join(seen))
    assert "fail" in [check["status"] for check in version.checks]
    assert not re.search(r"Fails|Failing|verdict-fail", " ".join(seen))
    plots = [item.key for s in SECTIONS.values() for item in s.items if isinstance(item, Figure)]
    closed = [get("work:figure", assignment.pk, key) for key in plots]
    closed += [
        get("work:preview", assignment.pk, query="?worked=1"),
        get("work:report", version.pk, query="?worked=1"),
    ]
    assert {response.status_code for response in closed} == {404}

    set_lab(reveal="submission")
    assert len(secrets & numbers_in(get("work:submission", version.pk).text)) > 50
    assert get("work:figure", assignment.pk, "coil").status_code == 200


def test_a_range_that_rests_on_a_step_uses_the_students_number(calculate, tab, set_lab, assignment):
    set_lab(sections=["diaphragm"], method="1")
    page = tab("diaphragm").press("suggest:empty")
    assert page.fields["choices.ds_h"]
    assert page.fields["choices.ds_lam"] == ""
    assert page.region("choices.ds_lam").startswith("near the flat position This one is not suggested")
    assert "choose them yourself" in page.press("suggest:empty").region("notice")
    assert page.type(answers__ds_lam_flat="10").live()["choices.ds_lam"].startswith("7…13")


@pytest.mark.parametrize(("reveal", "warned"), [("submission", True), ("acceptance", False)])
def test_a_teacher_is_told_when_a_rework_would_have_the_answers(
    calculate, set_lab, assignment, teacher_client, reveal, warned
):
    set_lab(reveal=reveal)
    page = teacher_client.get(reverse("desk:review", args=[submitted(assignment).pk]))
    assert ("знаючи відповіді" in page.text) == warned


def test_a_closed_suggestion_does_not_answer_to_the_students_values(calculate, tab, assignment):
    found = []
    for mu in ("0.3", "0.5"):
        save_draft(assignment=assignment, typed={"choices": {"mu": mu}})
        tab("linings").press("suggest:empty")
        found.append(draft_of(assignment).typed["choices"] | {"mu": ""})
    assert found[0] == found[1]
    assert len(found[0]) > 10


def test_the_students_report_shows_their_own_numbers(calculate, assignment):
    version = submitted(assignment, {"D": 200, "d": 130}, {"R_m": "0,777 м"})
    own, worked = (document_for_submission(version, worked=flag) for flag in (False, True))
    assert ("'777'" in repr(own), "'82,5'" in repr(own)) == (True, False)
    assert ("'777'" in repr(worked), "'82,5'" in repr(worked)) == (False, True)
    assert [block.key for block in own.blocks if isinstance(block, FigureBlock)] == ["scheme"]
    assert (own.stamp.code, worked.stamp) == (version.code, None)


@pytest.mark.parametrize("route", ["delivery:draft", "delivery:submission"])
def test_downloads_follow_the_same_rule(calculate, assignment, student_client, route):
    version = submitted(assignment, {"D": 200, "d": 130}, {"R_m": "777"})
    pk = version.pk if route == "delivery:submission" else assignment.pk
    for format in ("pdf", "docx", "html"):
        assert student_client.get(reverse(route, args=[pk, format]) + "?worked=1").status_code == 404
    word = student_client.get(reverse(route, args=[pk, "docx"])).getvalue()
    text = zipfile.ZipFile(io.BytesIO(word)).read("word/document.xml").decode()
    assert (">777<" in text, "82,5" in text) == (True, False)


def test_marks_wait_for_acceptance_and_right_values_for_the_rule(
    calculate, assignment, set_lab, teacher, student_client, english
):
    set_lab(reveal="never")
    version = submitted(assignment, {"D": 200, "d": 130}, {"R_m": "165"})
    address = reverse("work:submission", args=[version.pk])
    reviewed(version, teacher, accepted=False)
    assert not re.search("Wrong|Correct|Automatic score", text_of(student_client.get(address).text))
    reviewed(version, teacher)
    accepted = text_of(student_client.get(address).text)
    assert "The first wrong step" in accepted
    assert "82.5" not in accepted


@pytest.mark.parametrize("looked", [True, False])
def test_work_is_flagged_if_the_solution_was_read_before_an_extension(
    assignment, set_lab, student_client, looked
):
    set_lab(mode="calculate", reveal="deadline", deadline=timezone.now() - timedelta(hours=1))
    student_client.get(reverse("work:preview", args=[assignment.pk]), {"worked": int(looked)})
    assignment.refresh_from_db()
    assignment.extension = timezone.now() + timedelta(days=1)
    assignment.save()
    assert submitted(assignment).after_reveal is looked
