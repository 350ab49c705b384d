"""Makes files, in a worker. Each is stored whole before its row says so, and making it twice is harmless."""

import tempfile
from datetime import timedelta

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone, translation
from django_tasks import task

from calculations.methods.inputs import InputError
from calculations.models import Assignment, Lab, Mode
from clutchlab.accounts.models import Institution
from clutchlab.jobs.stored import is_whole
from reports.models import StoredFile, Submission
from reports.queueing import services
from reports.queueing.services import Priority, State
from reports.work.documents import document_for_draft, document_for_submission

from . import bundle
from .contents import fingerprint
from .formats import render


@task
def make_file(pk: int) -> None:
    file = StoredFile.objects.filter(pk=pk, state=State.WAITING).first()
    if file is None:
        return
    language = file.language or settings.LANGUAGE_CODE
    try:
        with translation.override(language), timezone.override(Institution.current().time_zone):
            if file.submission:
                make_submission_pdf(file, file.submission)
            elif file.assignment:
                make_draft_pdf(file, file.assignment)
            elif file.lab:
                make_zip(file, file.lab)
    except InputError:  # a draft that can't be solved yet; its download says why
        services.mark_failed(file)
        if not file.assignment_id:
            raise
    except Exception:
        services.mark_failed(file)
        raise


def make_submission_pdf(file: StoredFile, submission: Submission) -> None:
    pdf = render(document_for_submission(submission, worked=file.worked, full=file.full), "pdf")
    ending = "-solution" if file.worked and submission.mode == Mode.CALCULATE else ""
    if file.full:
        ending = "-full"
    reissue = f"-{file.fingerprint}" if file.fingerprint else ""
    publish(file, f"submissions/{submission.code}{ending}{reissue}.pdf", ContentFile(pdf), file.fingerprint)


def make_draft_pdf(file: StoredFile, assignment: Assignment) -> None:
    """It is of the draft as it stands now, which may be newer than when it was asked for."""
    document = document_for_draft(assignment, worked=file.worked, full=file.full)
    mark = fingerprint(document)
    if mark == file.fingerprint and is_whole(file.path):
        mark_ready(file, file.path, mark)
    else:
        publish(file, f"drafts/{file.pk}-{mark[:16]}.pdf", ContentFile(render(document, "pdf")), mark)


def make_zip(file: StoredFile, lab: Lab, damaged: str = "") -> None:
    """While PDFs are missing it steps back behind them, so it never keeps a worker for long."""
    listing, awaited = [], []
    for name, submission, member in bundle.members(lab):
        path = bundle.ready_path(member)
        if path and path != damaged and default_storage.exists(path):
            listing.append((name, path))
        elif member and member.state == State.FAILED:
            listing.append((name, ""))
        else:
            member = member or services.submission_file(submission)
            awaited.append(services.enqueue(member, Priority.FOR_A_ZIP))
    if awaited:
        last = services.live_task(awaited[-1])
        in_other_hands = last is None or last.started_at is not None
        with transaction.atomic():
            services.give_task(
                file, Priority.ZIP, timezone.now() + timedelta(seconds=1) if in_other_hands else None
            )
        return
    mark = fingerprint(listing)
    with tempfile.TemporaryFile() as archive:
        try:
            bundle.write_zip(listing, archive)
        except FileNotFoundError as error:
            if damaged:
                raise
            return make_zip(file, lab, damaged=error.filename)
        publish(file, f"zips/{file.pk}-{mark[:16]}.zip", File(archive), mark)


def publish(file: StoredFile, name: str, content: File, mark: str = "") -> None:
    path = default_storage.save(name, content)
    if not mark_ready(file, path, mark):
        if not StoredFile.objects.filter(pk=file.pk, path=path).exists():
            default_storage.delete(path)
    elif file.path and file.path != path:
        default_storage.delete(file.path)


def mark_ready(file: StoredFile, path: str, mark: str) -> bool:
    """False if the file was withdrawn, or asked for anew, while it was being made."""
    still_wanted = StoredFile.objects.filter(pk=file.pk, task_id=file.task_id)
    ready = {"state": State.READY, "path": path, "fingerprint": mark, "failures": 0}
    return bool(still_wanted.update(**ready, changed_at=timezone.now()))
