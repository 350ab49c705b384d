import pytest
from django.urls import reverse

from calculations.models import Assignment, Group, Membership
from clutchlab.accounts.codes import issue_codes
from clutchlab.accounts.models import SignInCode, User
from reports.attachments.services import attach
from reports.lti.models import Identity
from reports.models import Attachment, Review, Submission
from reports.people.relations import relations_to, rows_by
from tests.conftest import assign
from tests.reports.helpers import drafted, reviewed, submitted


@pytest.fixture
def merge(teacher_client, at, student, classmate):
    """The classmate's account goes into the student's."""

    def merge(meanwhile=lambda: None):
        address = at("merge", student, classmate)
        seen = teacher_client.get(address).context["plan"].state
        meanwhile()
        return teacher_client.post(address, {"seen": seen}, follow=True)

    return merge


def test_all_of_one_account_goes_to_the_other(merge, teacher, student, classmate, assignment, other_lab):
    Membership.objects.create(group=other_lab.group, student=classmate)
    reviewed(submitted(assign(other_lab, classmate, 7)), teacher, grade=77)
    Identity.objects.create(issuer="moodle", sub="5", role="student", user=classmate)
    issue_codes(users=[classmate])
    User.objects.filter(pk=student.pk).update(email="")
    merge()
    student.refresh_from_db()
    assert not User.objects.filter(pk=classmate.pk).exists()
    assert not any(rows_by(field, [classmate.pk]).exists() for field in relations_to(User))
    assert (student.memberships.count(), student.assignments.count(), student.lti_identities.count()) == (
        2,
        2,
        1,
    )
    assert (student.email, Review.objects.get().grade) == ("classmate@example.org", 77)
    assert Submission.objects.get().particulars["title_page"]["student"] == student.full_name
    assert not SignInCode.objects.exists()


def test_of_two_pieces_of_work_in_a_lab_the_further_counts_and_neither_is_lost(
    merge, teacher, teacher_client, student, assignment, classmate_assignment
):
    attach(assignment=assignment, name="розрахунок.pdf", content=b"%PDF-1.4\n%%EOF\n")
    returned = submitted(assignment)
    reviewed(returned, teacher, accepted=False)
    drafted(assignment, conclusions="Недописаний висновок")
    accepted = submitted(classmate_assignment)
    reviewed(accepted, teacher, grade=91)
    merge()
    work = Assignment.objects.get()
    assert (work.student, work.variant_number, work.stage) == (student, 2, "accepted")
    assert list(work.submissions.values_list("version", "code")) == [(1, returned.code), (2, accepted.code)]
    assert Attachment.objects.get().submissions.get().code == returned.code
    assert (
        "Недописаний висновок"
        in teacher_client.get(reverse("teaching:history", args=[work.lab.group_id])).text
    )
    for version in work.submissions.all():
        assert teacher_client.get(reverse("desk:review", args=[version.pk])).status_code == 200


def test_work_that_moved_on_after_the_preview_stops_the_merge(merge, assignment, classmate_assignment):
    assert "змінилася" in merge(lambda: submitted(classmate_assignment)).text
    assert Assignment.objects.count() == 2


def test_a_teacher_cannot_merge_export_or_anonymise_a_student_shared_with_a_stranger(
    teacher_client, admin_client, at, student, classmate
):
    Membership.objects.create(group=Group.objects.create(name="Чужа"), student=classmate)
    for address in (at("merge", student, classmate), at("merge", classmate, student), at("data", classmate)):
        assert teacher_client.post(address, {"login": "classmate"}).status_code == 403
        assert admin_client.get(address).status_code == 200


def test_an_account_is_not_merged_with_itself_or_with_a_teachers(teacher_client, at, student, teacher):
    for other in (student, teacher):
        assert teacher_client.post(at("merge", student, other)).status_code == 404
