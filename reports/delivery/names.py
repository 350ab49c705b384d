"""The names of report files."""

from django.utils.translation import pgettext

from calculations.models import Assignment, Lab, Mode
from clutchlab.site.file_names import safe
from reports.models import Submission


def joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def lab_stem(lab: Lab) -> str:
    return joined(safe(lab.group.name, 40), pgettext("file name", "lab %d") % lab.number)


def report_stem(assignment: Assignment, variant: int | None = None) -> str:
    student = assignment.student
    name = safe(f"{student.last_name} {student.first_name}", 80) or safe(student.username, 80)
    return joined(
        name,
        lab_stem(assignment.lab),
        pgettext("file name", "variant %d") % (variant or assignment.variant_number),
    )


def solution_note(mode: str, worked: bool, full: bool = False) -> str:
    if full:
        return pgettext("file name", "full")
    return pgettext("file name", "solution") if worked and mode == Mode.CALCULATE else ""


def submission_stem(submission: Submission, worked: bool, full: bool = False) -> str:
    version = pgettext("file name", "version %d") % submission.version if submission.version > 1 else ""
    stem = report_stem(submission.assignment, submission.variant)
    return joined(stem, version, solution_note(submission.mode, worked, full))


def draft_stem(assignment: Assignment, worked: bool, full: bool = False) -> str:
    note = solution_note(assignment.lab.mode, worked, full)
    return joined(report_stem(assignment), note, pgettext("file name", "draft"))


def distinct(stem: str, taken: set[str]) -> str:
    """Namesakes with one variant stay two files, on systems that ignore case too."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem} ({count})"
    taken.add(name.casefold())
    return name
