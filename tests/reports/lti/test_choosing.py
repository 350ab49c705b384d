import jwt
import pytest
from django.test import Client
from django.urls import reverse

from calculations.teaching.labs import copy_lab
from reports.lti.models import Activity, Course
from tests.reports.desk.helpers import change, page_of
from tests.reports.lti.launching import LTI, TEACHER, launch
from tests.reports.lti.server import key_pair

DL = "https://purl.imsglobal.org/spec/lti-dl/claim/"


def selecting(moodle, **more):
    settings = {
        "deep_link_return_url": f"{moodle.url}/return?id=1",
        "accept_types": ["ltiResourceLink"],
        "accept_presentation_document_targets": ["window"],
    }
    return {LTI + "message_type": "LtiDeepLinkingRequest", DL + "deep_linking_settings": settings | more}


def answer_in(response, moodle):
    (form,) = page_of(response).forms
    assert form.action == f"{moodle.url}/return?id=1"
    assert f"form-action {moodle.url}" in response["Content-Security-Policy"].split("; ")
    return jwt.decode(form.fields["JWT"], key_pair("tool")[1], ["RS256"], audience=moodle.url)


def test_a_teacher_takes_their_own_group_and_lab_into_the_course(client, course, moodle, lab):
    course.delete()
    change(lab, max_grade=12)
    page = launch(client, moodle, changes=selecting(moodle, data="opaque"), **TEACHER)["Location"]
    assert client.post(page, {"group": "", "name": ""}).context["form"].errors
    client.post(page, {"name": "Помилкова"})
    client.post(page, {"regroup": ""})
    client.post(page, {"group": lab.group_id})
    assert Course.objects.get().group == lab.group
    answer = answer_in(client.post(page, {"lab": lab.pk}), moodle)
    (item,) = answer[DL + "content_items"]
    assert (item["custom"], item["lineItem"]["scoreMaximum"]) == ({"lab": str(lab.pk)}, 12)
    assert (answer[DL + "data"], answer[LTI + "deployment_id"]) == ("opaque", "1")


def test_cancelling_answers_with_nothing(client, course, moodle):
    page = launch(client, moodle, changes=selecting(moodle), **TEACHER)["Location"]
    answer = answer_in(client.post(page, {"cancel": ""}), moodle)
    assert answer[DL + "content_items"] == []
    assert DL + "data" not in answer


@pytest.mark.usefixtures("course")
def test_a_student_cannot_choose_and_an_answer_goes_only_to_a_web_address(client, moodle):
    assert "лише викладач" in launch(client, moodle, changes=selecting(moodle)).text
    unfit = selecting(moodle, deep_link_return_url="javascript:alert(1)")
    assert launch(client, moodle, changes=unfit, **TEACHER).status_code == 403


def test_a_course_copied_for_a_new_year_gets_its_own_group_and_a_copy_of_the_lab(client, course, moodle, lab):
    copied = {"lab": lab, "context": "next year", "link": "7"}
    page = launch(client, moodle, **copied, **TEACHER)["Location"]
    client.post(page, {"name": "АТ-41"})
    assert page_of(client.get(page)).xpath("//option[@selected]/@value") == [str(lab.pk)]
    client.post(page, {"lab": lab.pk})
    new = Course.objects.get(context="next year").group.labs.get()
    assert client.post(page, {"lab": new.pk})["Location"] == reverse("lti:lab", args=[new.pk])
    launch(Client(), moodle, **copied)
    assert (new.assignments.count(), lab.assignments.count()) == (1, 0)


def test_an_activity_follows_a_new_choice_of_lab(client, course, moodle, lab, teacher):
    second = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher)
    for chosen in (lab, second):
        assert launch(client, moodle, lab=chosen, **TEACHER)["Location"] == reverse(
            "desk:lab", args=[chosen.pk]
        )
        assert Activity.objects.get().lab == chosen
