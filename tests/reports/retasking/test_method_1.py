import pytest
from django.forms import model_to_dict
from django.urls import reverse
from django.utils.html import escape

from calculations.method_store import method_for
from calculations.models import Assignment, Lab
from calculations.teaching.labs import copy_lab
from reports.models import Draft, Submission
from tests.reports.helpers import drafted, submitted


@pytest.fixture
def lab(lab):
    lab.method, lab.mode, lab.sections = "1", "calculate", ["linings", "diaphragm"]
    lab.save()
    return lab


def sections_offered(client, route, pk):
    return dict(client.get(reverse(route, args=[pk])).context["form"].fields["sections"].choices)


def test_a_labs_form_has_its_own_methods_sections(teacher_client, lab):
    assert "drive" not in sections_offered(teacher_client, "teaching:lab_edit", lab.pk)
    assert "drive" in sections_offered(teacher_client, "teaching:lab_new", lab.group_id)


def test_each_teacher_is_told_the_faults_once(teacher_client, colleague_client, teacher, lab):
    second = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher)
    Lab.objects.update(method="1")

    def is_told(client, lab):
        text = client.get(reverse("desk:lab", args=[lab.pk])).text
        return all(escape(str(fault)) in text for fault in method_for("1").faults)

    assert is_told(teacher_client, lab)
    settings = teacher_client.post(
        reverse("teaching:lab_method", args=[lab.pk]), {"method": "1"}, follow=True
    )
    assert 'name="method" value="2"' in settings.text
    assert not is_told(teacher_client, lab) and not is_told(teacher_client, second)
    assert is_told(colleague_client, lab)


def test_moving_on_is_previewed_and_keeps_all_that_was_handed_in_or_typed(
    teacher_client, classmate_client, lab, assignment, classmate_assignment
):
    handed_in = model_to_dict(submitted(assignment))
    typed = drafted(classmate_assignment, conclusions="Мій висновок").typed
    preview = teacher_client.post(reverse("teaching:lab_method", args=[lab.pk]), {"method": "2"}, follow=True)
    (draft,) = preview.context["drafts"]
    # Method 1 lets the spring's force rise on release, which method 2 checks.
    assert draft["student"] == classmate_assignment.student
    assert any(note.startswith("Перевірки, які") for note in draft["notes"])
    assert Lab.objects.get().method == "1"

    teacher_client.post(preview.request["PATH_INFO"])
    assert Lab.objects.get().method == "2"
    assert model_to_dict(Submission.objects.get()) == handed_in
    assert Draft.objects.get(assignment=classmate_assignment).typed == typed
    assert classmate_client.get(reverse("work:assignment", args=[classmate_assignment.pk])).status_code == 200


def test_a_drafts_control_questions_survive_the_move(teacher_client, lab, assignment):
    questions = list(method_for("1").questions)[:2]
    Lab.objects.update(question_count=2)
    Assignment.objects.update(questions=questions)
    preview = teacher_client.post(reverse("teaching:lab_method", args=[lab.pk]), {"method": "2"}, follow=True)
    teacher_client.post(preview.request["PATH_INFO"])
    assert Assignment.objects.values_list("lab__method", "questions").get() == ("2", questions)
