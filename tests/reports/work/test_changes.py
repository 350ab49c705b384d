"""What a student sees after the teacher changes the lab, or their name."""

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from calculations.models import Event, Group, Lab, Membership
from clutchlab.jobs.worker import run_pending
from reports.attachments.services import attach
from reports.models import StoredFile, Submission
from reports.work.reissuing import outdated_title_pages, reissue
from reports.work.typed import draft_of
from tests.conftest import assign
from tests.reports.attachments.files import PDF
from tests.reports.helpers import drafted, reviewed, submitted
from tests.reports.work.tab import text_of


def read(client, name, *args):
    return text_of(client.get(reverse(name, args=args)).text)


def test_a_hidden_lab_is_out_of_its_students_reach(
    assignment, teacher, set_lab, student_client, teacher_client
):
    file = attach(assignment=assignment, name="a.pdf", content=PDF)
    version = submitted(assignment)
    reviewed(version, teacher, accepted=False)
    shared = [
        *(reverse(f"work:{name}", args=[version.pk]) for name in ("submission", "report")),
        reverse("work:preview", args=[assignment.pk]),
        reverse("delivery:submission", args=[version.pk, "html"]),
        reverse("delivery:draft", args=[assignment.pk, "html"]),
        reverse("attachments:file", args=[file.pk]),
    ]
    own = [reverse(name, args=[assignment.pk]) for name in ("work:assignment", "attachments:box")]
    own.append(reverse("work:figure", args=[assignment.pk, "scheme"]))
    assert all(student_client.get(address).status_code < 400 for address in shared + own)
    set_lab(hidden=True)
    Lab.objects.create(group=assignment.lab.group, teacher=teacher, title="Таємна", sections=[], hidden=True)
    assert {student_client.get(address).status_code for address in shared + own} == {404}
    assert student_client.post(own[0], {"conclusions": "x"}).status_code == 404
    assert {teacher_client.get(address).status_code for address in shared} == {200}
    home = read(student_client, "work:home")
    assert assignment.lab.title not in home and "Таємна" not in home


def test_home_lists_the_labs_of_every_group_with_what_to_do(
    assignment, student, teacher, student_client, english
):
    other = Group.objects.create(name="АТ-41")
    Membership.objects.create(group=other, student=student)
    lab = Lab.objects.create(
        group=other, teacher=teacher, table=assignment.lab.table, sections=["linings"], max_grade=12
    )
    reviewed(submitted(assign(lab, student, 2)), teacher, grade=75)
    drafted(assignment, {"d_n": ""})
    home = read(student_client, "work:home")
    assert "To do: Choose: wire diameter" in home and "АТ-41" in home
    assert "9 out of 12" in home and "ECTS" not in home
    assert read(student_client, "work:assignment", assignment.pk).count("Part 3 of 5") == 1


def test_a_submission_keeps_its_numbers_whatever_the_lab_does(calculate, assignment, set_lab, student_client):
    set_lab(method="1", reveal="submission")
    version = submitted(assignment, answers={"R_m": "165"})

    def pages():
        return [read(student_client, f"work:{name}", version.pk) for name in ("submission", "report")]

    before = pages()
    set_lab(method="2", sections=["hub"], constants={"q_allow": 0.1}, mode="design", tolerance=50)
    assert pages() == before


def test_a_move_to_another_method_loses_nothing_that_was_typed(tab, assignment, set_lab):
    drafted(assignment, {"gone": "7"})
    open_page = tab("linings").type(choices__beta="1.7", answers__only_there="5")
    set_lab(method="1")
    open_page.press()
    page = tab("linings").type(choices__mu="0.31").press()
    typed = draft_of(assignment).typed
    assert (typed["choices"]["gone"], typed["choices"]["beta"], typed["answers"]) == (
        "7",
        "1.7",
        {"only_there": "5"},
    )
    assert page.tree.xpath("//a[@class='to-method']/@href")[0].startswith(
        reverse("handbook:method") + "?of=1#"
    )


def test_own_references_are_handed_in_and_a_mark_with_no_line_is_told(tab, assignment):
    drafted(assignment)
    page = tab("finish").type(conclusions="See [+1] and [+2].", references="A sample book.")
    assert page.live()["conclusions"] == "Your own references have no line for [+2]."
    page.press("submit")
    stored = Submission.objects.get().particulars
    assert (stored["own_references"], stored["form"]["kind"]) == ("A sample book.", "lab")


@pytest.mark.parametrize("forget", [False, True])
def test_a_corrected_name_is_reissued_with_the_same_numbers(assignment, student, teacher, set_lab, forget):
    set_lab(sections=["linings"])
    submitted(assignment)
    run_pending()
    before, old_file = Submission.objects.values().get(), StoredFile.objects.get().path
    student.last_name = "Шевченко"
    student.save()
    assert len(outdated_title_pages(student)) == 1
    assert [reissue(student=student, actor=teacher, forget=forget) for _time in range(2)] == [1, 0]
    run_pending()
    after = Submission.objects.values().get()
    assert {name for name in before if before[name] != after[name]} == {"particulars", "trail"}
    assert after["particulars"]["title_page"]["student"] == "Шевченко Андрій Миколайович"
    assert ("Шевчук" in str(after)) != forget
    assert Event.objects.get(action="reissued").actor == teacher
    assert default_storage.exists(StoredFile.objects.get().path) and not default_storage.exists(old_file)
