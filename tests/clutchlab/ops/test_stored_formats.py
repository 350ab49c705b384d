"""An installation of each stored format opens, and every submission in it keeps its numbers and its score."""

import json
import zipfile

import pytest
from pytest import approx

from tests.installation import ROOT

FORMATS = sorted((ROOT / "tests" / "data").glob("installation-*.zip"))
# The labs then move on, which must not touch what was handed in.
READ = """
import json
from django.test import Client
from django.utils import translation
from calculations.formula.numbers import show
from calculations.methods.solve import solve
from calculations.models import Lab
from reports.models import Submission
from reports.work.solutions import right_solution

found = {"labs": list(Lab.objects.values_list("method", flat=True)), "submissions": {}}
Lab.objects.update(method="2")
for each in Submission.objects.all():
    client, stored, marking = Client(SERVER_NAME="localhost"), right_solution(each), each.markings.last()
    client.force_login(each.assignment.lab.teacher)
    pages = [client.get(f"/submissions/{each.pk}/{tail}") for tail in ("", "review/", "report/?worked=1")]
    pages += [client.get(f"/files/submissions/{each.pk}.docx")] if each.pk == 1 else []
    translation.activate(each.language)
    found["submissions"][each.pk] = {
        "statuses": sorted({response.status_code for response in pages}),
        "results": solve(each.inputs, each.inputs, each.sections, stored.method).results,
        "checks": stored.as_json()["checks"],
        "score": marking.score,
        "score_shown": show(marking.score) in pages[0].text,
        "not_shown": [key for key in ("M_c", "q", "P_sum") if show(each.results[key]) not in pages[2].text],
    }
print(json.dumps(found))
"""


def rows(archive, table):
    """As the release wrote them, read with none of our code."""
    with zipfile.ZipFile(archive) as stored:
        names, *lines = map(json.loads, stored.read(f"rows/{table}.jsonl").splitlines())
    return [dict(zip(names, line, strict=True)) for line in lines]


@pytest.mark.parametrize("archive", FORMATS, ids=lambda path: path.stem)
def test_every_submission_shows_the_numbers_and_the_score_that_it_had(archive, install):
    site = install()
    site.run("restore", archive)
    site.run("upgrade")
    found = json.loads(site.python(READ))

    assert found["labs"] == [
        lab.get("method", "1") for lab in sorted(rows(archive, "calculations_lab"), key=by_number)
    ]
    scores = {marking["submission_id"]: marking["score"] for marking in rows(archive, "reports_marking")}
    submissions = rows(archive, "reports_submission")
    assert len(found["submissions"]) == len(submissions) >= 10
    for stored in submissions:
        now = found["submissions"][str(stored["id"])]
        assert now["statuses"] == [200]
        assert now["results"] == approx(stored["results"], rel=1e-9)
        assert now["checks"] == stored["checks"]
        assert (now["score"], now["score_shown"], now["not_shown"]) == (scores[stored["id"]], True, [])


def by_number(lab):
    return lab["number"], lab["id"]
