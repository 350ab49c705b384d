"""A corrected name, on the title page of work that is already handed in. Nothing else in it changes."""

from django.db.models import QuerySet
from django.utils import timezone

from calculations.teaching.history import record
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from reports.models import Submission
from reports.queueing.services import remake_submission_pdfs


def _work_of(student: User) -> QuerySet[Submission]:
    return Submission.objects.filter(assignment__student=student).select_related("assignment__lab__group")


def _name_on(submission: Submission) -> str:
    return str(submission.particulars["title_page"]["student"])


def _right_name(submission: Submission, student: User) -> str:
    return student.name_in(submission.assignment.lab.group_id)


def outdated_title_pages(student: User) -> list[Submission]:
    return [each for each in _work_of(student) if _name_on(each) != _right_name(each, student)]


@in_turn()
def reissue(*, student: User, actor: User | None, forget: bool = False) -> int:
    """Returns how many versions were reissued. With `forget`, no earlier name is kept."""
    count = 0
    for submission in _work_of(student).order_by("pk"):
        was, reissues = _name_on(submission), submission.trail.get("reissues", [])
        name = _right_name(submission, student)
        if was != name:
            reissues = [*reissues, {"at": timezone.now().isoformat(), "was": was}]
        elif not (forget and reissues):
            continue
        submission.trail["reissues"] = [each | {"was": ""} for each in reissues] if forget else reissues
        submission.particulars["title_page"]["student"] = name
        submission.save(update_fields=["particulars", "trail"])
        if was != name:
            _announce(submission, student, actor)
            count += 1
    return count


def _announce(submission: Submission, student: User, actor: User | None) -> None:
    lab = submission.assignment.lab
    record(
        group=lab.group, action="reissued", actor=actor, lab=lab, student=student, version=submission.version
    )
    remake_submission_pdfs(submission)


def reissue_later(*, student: int, actor: int | None) -> None:
    """For the queue, by which a lower layer asks for it."""
    if person := User.objects.filter(pk=student).first():
        reissue(student=person, actor=User.objects.filter(pk=actor or 0).first())
