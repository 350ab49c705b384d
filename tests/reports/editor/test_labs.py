import pytest
from django.urls import reverse

from calculations.method_store import method_for
from tests.calculations.editions.helpers import EVERYTHING, published
from tests.reports.editor.helpers import text_of
from tests.reports.helpers import submitted


@pytest.mark.parametrize("mode", ["design", "calculate"])
def test_a_labs_pages_work_with_every_kind_of_change(client, teacher, student_client, assignment, mode):
    lab = assignment.lab
    lab.method, lab.mode, lab.sections = published(teacher, EVERYTHING), mode, ["linings", "rim"]
    lab.save()
    assignment.data |= {"t_air": 20}
    assignment.questions = ["own_1"]
    assignment.save()
    work = reverse("work:assignment", args=[assignment.pk])
    for part, typed in (("task", "{temperature}"), ("rim", "{vanes}"), ("finish", "Why {is} the $rim$ hot?")):
        assert typed in text_of(student_client.get(f"{work}?part={part}"))

    submission = submitted(assignment, replies={"own_1": "Friction."})
    assert method_for(submission.method_version).is_edition and "t_rim" in submission.results
    assert "{temperature} $t$" in text_of(client.get(reverse("desk:review", args=[submission.pk])))
    for route in (
        "desk:lab",
        "teaching:lab_edit",
        "teaching:lab_constants",
        "teaching:lab_texts",
        "teaching:assign",
    ):
        page = client.get(reverse(route, args=[lab.pk]))
        assert page.status_code == 200 and "<i>{x}" not in page.text and "$ <b>" not in page.text, route
    assert "k_rim" in text_of(student_client.get(reverse("handbook:method") + f"?of={lab.method}"))


def test_a_lab_goes_on_when_its_editions_owner_has_left(
    teacher, colleague_client, student_client, assignment
):
    lab = assignment.lab
    lab.method = published(teacher)
    lab.save()
    teacher.is_active = False
    teacher.save()
    assert student_client.get(reverse("work:assignment", args=[assignment.pk])).status_code == 200
    assert "v_mean" in submitted(assignment).results
    assert f'value="{lab.method}"' in colleague_client.get(reverse("teaching:lab_edit", args=[lab.pk])).text
    copy = colleague_client.post(reverse("editor:new"), {"name": "Mine", "source": f"copy {lab.method}"})
    assert "v_mean" in text_of(colleague_client.get(copy.url, follow=True))
