"""A worker's rounds: every submission gets its PDF in the end, and passing files don't pile up."""

from datetime import timedelta

from django.utils import timezone

from clutchlab.jobs.stored import remove_unnamed
from reports.models import StoredFile, Submission
from reports.queueing import services
from reports.queueing.services import Priority, State

KEPT_FOR = timedelta(days=1)  # a draft's PDF or a ZIP
FIRST_RETRY = timedelta(seconds=30)  # doubled after each failure, up to about 8 hours


def tidy() -> None:
    services.mark_abandoned()
    ask_for_missing_pdfs()
    remove_passing_files()
    remove_unnamed("submissions/", set(StoredFile.objects.values_list("path", flat=True)))


def ask_for_missing_pdfs() -> None:
    for submission in Submission.objects.filter(files=None).only("mode")[:500]:
        services.request_submission_pdf(submission)
    for file in StoredFile.objects.filter(submission__isnull=False).exclude(state=State.READY):
        rest = FIRST_RETRY * 2 ** min(file.failures, 10)
        if not file.task_id or (file.state == State.FAILED and file.changed_at + rest < timezone.now()):
            services.enqueue(file, Priority.BACKGROUND)


def remove_passing_files() -> None:
    passing = StoredFile.objects.filter(submission=None)
    passing.filter(changed_at__lt=timezone.now() - KEPT_FOR).exclude(state=State.WAITING).delete()
    named = set(passing.values_list("path", flat=True))
    for folder in ("drafts/", "zips/"):
        remove_unnamed(folder, named)
