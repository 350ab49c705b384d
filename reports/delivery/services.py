"""Asks for files. A worker makes them; see tasks.py."""

from calculations.models import Mode
from reports.models import StoredFile, Submission


def request_submission_pdf(submission: Submission) -> None:
    StoredFile.objects.get_or_create(submission=submission, worked=submission.mode == Mode.DESIGN)
