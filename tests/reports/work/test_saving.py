import pytest
from django.urls import reverse

from reports.work.typed import draft_of, flat
from tests.conftest import PASSWORD
from tests.reports.helpers import submitted


def saved(assignment):
    return flat(draft_of(assignment).typed)


def test_two_tabs_that_change_different_fields_both_count(tab, assignment):
    first, second = tab("linings"), tab("linings")
    first.type(choices__beta="1.4").live()
    second.type(choices__mu="0.35").live()
    assert saved(assignment) == {"choices.beta": "1.4", "choices.mu": "0.35"}
    assert second.update["fields"] == {"choices.beta": "1.4"}


@pytest.mark.parametrize(("button", "kept"), [("mine", "second"), ("theirs", "first")])
def test_two_tabs_that_change_one_field_make_the_student_pick(tab, assignment, button, kept):
    first, second = tab("finish"), tab("finish")
    first.type(conclusions="first").press()
    second.type(conclusions="second").press("go:linings").press()
    assert saved(assignment) == {"conclusions": "first"}
    assert second.fields["conclusions"] == "second"
    assert "first" in second.region("notice")
    assert second.press(button).fields["conclusions"] == saved(assignment)["conclusions"] == kept


def test_keeping_mine_does_not_overwrite_a_third_text_that_was_never_shown(tab, assignment):
    first, second = tab("finish"), tab("finish")
    first.type(conclusions="first").press()
    second.type(conclusions="second").press()
    first.type(conclusions="third").press()
    assert "third" in second.press("mine").region("notice")
    assert saved(assignment) == {"conclusions": "third"}


@pytest.mark.parametrize("then", ["ab", ""])
def test_a_save_whose_answer_was_lost_is_no_conflict(tab, assignment, then):
    page = tab("finish")
    page.type(conclusions="a").live(answered=False)
    page.type(conclusions=then).live()
    assert saved(assignment).get("conclusions", "") == then
    assert not page.update["unsaved"]


def test_a_request_that_arrives_late_undoes_nothing(tab, assignment):
    page = tab("finish")
    page.type(conclusions="newer", turn=5).live(answered=False)
    page.type(conclusions="older", turn=1).live()
    assert saved(assignment) == {"conclusions": "newer"}


@pytest.mark.parametrize(("text", "said"), [("я" * 6001, "6000"), ("a\x00b", "control")], ids=["long", "nul"])
def test_an_unfit_text_is_refused_with_its_cause_and_the_rest_is_saved(tab, assignment, text, said):
    regions = tab("finish").type(conclusions=text, choices__beta="1.5").live()
    assert said in regions["conclusions"]
    assert saved(assignment) == {"choices.beta": "1.5"}


def test_a_text_that_is_too_long_stays_on_the_page(tab):
    assert tab("finish").type(conclusions="я" * 6001).press("go:task").fields["conclusions"] == "я" * 6001


@pytest.mark.parametrize("junk", ["", "[1]", '{"conclusions": 1}', "[" * 9999, "²", "\x00"], ids=range(6))
def test_damaged_hidden_fields_break_nothing(tab, assignment, junk):
    page = tab("finish").type(conclusions="text", base=junk, tab=junk, turn=junk, version=junk, part=junk)
    assert page.press(junk).response.status_code == 200
    assert saved(assignment) == {"conclusions": "text"}


def test_a_sign_that_the_pdf_lacks_is_kept_and_pointed_out(tab, assignment):
    page = tab("finish")
    assert not page.type(conclusions="Ґ: β ≥ 1,3; ⌀200, и\u0306").live()["conclusions"]
    assert page.type(conclusions="Так 🙂🙂 漢").live()["conclusions"].endswith(": 🙂 [U+1F642], 漢 [U+6F22].")
    assert saved(assignment) == {"conclusions": "Так 🙂🙂 漢"}


def test_typed_text_stays_text(tab):
    page = tab("finish").type(conclusions="</textarea><b id=x>\r\n{q:v} $a$").press()
    assert page.fields["conclusions"] == "</textarea><b id=x>\n{q:v} $a$"
    assert "</textarea><b id=x>" in page.press("preview").text


def test_a_form_sent_after_the_sign_in_expired_is_saved_on_signing_in(tab, assignment, student_client):
    page = tab("finish").type(conclusions="an hour’s work")
    student_client.logout()
    sign_in = page.post("submit")["Location"]
    assert not saved(assignment)
    page.show(student_client.post(sign_in, {"username": "student", "password": PASSWORD}, follow=True))
    assert page.fields["conclusions"] == saved(assignment)["conclusions"] == "an hour’s work"


def test_a_stranger_can_leave_nothing_to_be_saved(client, assignment, student):
    address = reverse("work:assignment", args=[assignment.pk])
    client.post(address, {"conclusions": "planted", "ticket": "guess"})
    client.force_login(student)
    assert client.get(address).status_code == 200
    assert not saved(assignment)


def test_a_tab_left_open_after_submitting_hands_its_text_back(tab, assignment):
    page = tab("finish").type(conclusions="second thoughts")
    submitted(assignment, conclusions="first")
    assert "already submitted" in page.post(headers={"HX-Request": "true"}).json()["refused"]
    assert "second thoughts" in page.press("submit").text
    assert saved(assignment)["conclusions"] == "first"


def test_a_change_of_task_is_noticed_and_the_text_kept(tab, assignment, set_lab):
    page = tab("slip").type(choices__n_m="700")
    set_lab(sections=["linings"])
    assert "has changed your task" in page.press().text
    assert saved(assignment) == {"choices.n_m": "700"}
