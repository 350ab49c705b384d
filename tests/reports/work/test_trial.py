import re
from types import SimpleNamespace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.worker import run_pending
from tests.reports.work.tab import Tab, text_of


@pytest.fixture
def trying(teacher_client, teacher, lab, set_lab):
    User.objects.filter(pk=teacher.pk).update(language="en")
    set_lab(hidden=True, question_count=1)
    address = reverse("work:trial", args=[lab.pk])
    return lambda part: Tab(teacher_client, SimpleNamespace(pk=0), part, address)


def test_a_teacher_goes_through_the_lab_and_only_their_session_is_written(
    trying, teacher_client, lab, set_lab
):
    set_lab(suggestions="start")
    with CaptureQueriesContext(connection) as queries:
        page = trying("task").press("suggest:empty")
        assert teacher_client.get(page.tree.xpath("//figure/img/@src")[0]).status_code == 200
        assert "Tried out." in trying("finish").type(conclusions="Tried out.").press("preview").text
        done = trying("finish").press("submit")
        word = teacher_client.get(reverse("work:trial_file", args=[lab.pk, "docx"]))
    assert "Automatic score: 60 out of 100" in done.text
    assert word.getvalue().startswith(b"PK")
    writes = (re.match(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"', query["sql"]) for query in queries)
    assert {write[1] for write in writes if write} == {"django_session"}


def test_a_trial_hides_what_a_student_would_not_see(calculate, trying, teacher_client, lab):
    page = trying("linings").type(choices__D="200", choices__d="130", answers__R_m="165")
    regions = page.live("check:R_m")
    assert regions["answers.R_m"].endswith("2 of 3") and "82.5" not in regions["q-R_m"]
    assert teacher_client.get(reverse("work:trial_report", args=[lab.pk]), {"worked": 1}).status_code == 404


def test_a_trial_can_be_reworked_or_begun_with_another_variant(trying, teacher_client, lab):
    def restart(**form):
        return text_of(
            teacher_client.post(reverse("work:trial_restart", args=[lab.pk]), form, follow=True).text
        )

    trying("task").press("suggest:empty")
    trying("finish").type(conclusions="Mine.").press("submit")
    restart(rework="", variant=1)
    assert trying("finish").fields["conclusions"] == "Mine."
    assert "no such variant" in restart(variant=35)
    assert "Variant 7" in restart(variant=7)
    assert trying("finish").fields["conclusions"] == ""


def test_a_lab_with_no_table_says_why_it_cannot_be_tried(trying, teacher_client, lab, set_lab):
    set_lab(table=None)
    assert "no variant to try" in teacher_client.get(reverse("work:trial", args=[lab.pk])).text


def test_a_trials_pdf_is_made_by_the_worker(trying, teacher_client, lab, set_lab):
    set_lab(sections=["linings"])
    trying("task").press("suggest:empty")
    assert (
        teacher_client.get(reverse("work:trial_file", args=[lab.pk, "pdf"]), follow=True).status_code == 202
    )
    run_pending()
    assert (
        teacher_client.get(reverse("jobs:file", args=[Job.objects.get().pk])).getvalue().startswith(b"%PDF")
    )
