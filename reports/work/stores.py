"""Where a piece of work is kept. The pages and services are the same, whichever store it has."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cache
from typing import Protocol

from django.core import signing
from django.db import connection
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import Assignment, Stage
from calculations.teaching.history import record
from clutchlab.site.prepared import Prepared
from clutchlab.site.stale import StaleError
from reports.models import Attachment, Draft, Marking, Review, Submission
from reports.models.attachments import attached_to
from reports.queueing.services import request_submission_pdf


@dataclass(frozen=True)
class Records:
    """What is kept with a version."""

    marking: Marking | None
    review: Review | None = None
    attachments: list[Attachment] = field(default_factory=list)


class Store(Protocol):
    """A store that is not the database's own is set as the assignment's `store`."""

    is_real: bool  # it is somebody's work, so its group's archive and its classmates bear on it

    def ticket(self, work: Assignment) -> str:
        """A secret of the work's pages."""

    def address(self, work: Assignment, page: str, version: Submission | None, *more: str) -> str:
        """`page` is "page", "figure", "submission", "report" or "file"."""

    def lock(self, work: Assignment) -> Assignment:
        """The work as it is now. Both `keep_` methods need it, in the same transaction."""

    def draft_of(self, work: Assignment, *, again: bool) -> Draft:
        """Unless asked `again`, one that was read with the work will do."""

    def keep_draft(self, work: Assignment, draft: Draft) -> None: ...

    def attached(self, work: Assignment) -> list[Attachment]: ...

    def versions(self, work: Assignment) -> QuerySet[Submission]: ...

    def version_list(self, work: Assignment) -> list[Submission]:
        """Oldest first, with no more than their numbers and times."""

    def version(self, work: Assignment, number: int) -> Submission | None: ...

    def records(self, version: Submission) -> Records: ...

    def keep_version(
        self, work: Assignment, version: Submission, marking: Marking, attached: Collection[Attachment]
    ) -> None: ...


_versions = Prepared(lambda pk: Submission.objects.filter(assignment=pk).only("version", "submitted_at"))
_last_review = Prepared(
    lambda pk: Review.objects.select_related("teacher").filter(submission=pk).reverse()[:1]
)
_last_marking = Prepared(lambda pk: Marking.objects.filter(submission=pk).reverse()[:1])
_attachments = Prepared(lambda pk: Attachment.objects.filter(submissions=pk))


def ticket_for(pk: int) -> str:
    """Only the owner's page holds it, so a stranger can store nothing."""
    return signing.Signer(salt="work.rescue").signature(str(pk))


class _Database:
    """A student's own work."""

    is_real = True

    def ticket(self, work: Assignment) -> str:
        return ticket_for(work.pk)

    def address(self, work: Assignment, page: str, version: Submission | None, *more: str) -> str:
        of_version = {"submission": "work:submission", "report": "work:report", "file": "delivery:submission"}
        if version and page in of_version:
            return reverse(of_version[page], args=[version.pk, *more])
        of_draft = {"figure": "work:figure", "report": "work:preview", "file": "delivery:draft"}
        return reverse(of_draft.get(page, "work:assignment"), args=[work.pk, *more])

    def lock(self, work: Assignment) -> Assignment:
        return locked(work, "draft")

    def draft_of(self, work: Assignment, *, again: bool) -> Draft:
        if again or not Assignment.draft.is_cached(work):
            draft = Draft.objects.filter(assignment=work).first()
        else:
            draft = getattr(work, "draft", None)
        return draft or Draft(assignment_id=work.pk)

    def keep_draft(self, work: Assignment, draft: Draft) -> None:
        draft.save()
        if work.stage == Stage.NEW:
            Assignment.objects.filter(pk=work.pk).update(stage=Stage.DRAFT)

    def attached(self, work: Assignment) -> list[Attachment]:
        return attached_to(work.pk)

    def versions(self, work: Assignment) -> QuerySet[Submission]:
        return work.submissions.all()

    def version_list(self, work: Assignment) -> list[Submission]:
        return _versions(work.pk)

    def version(self, work: Assignment, number: int) -> Submission | None:
        return work.submissions.filter(version=number).first()

    def records(self, version: Submission) -> Records:
        pk = version.pk
        return Records(_last_marking.first(pk), _last_review.first(pk), _attachments(pk))

    def keep_version(
        self, work: Assignment, version: Submission, marking: Marking, attached: Collection[Attachment]
    ) -> None:
        version.save()
        marking.submission = version
        marking.save()
        if attached:
            version.attachments.add(*attached)
        Assignment.objects.filter(pk=work.pk).update(stage=Stage.SUBMITTED)
        lab, student = work.lab, version.assignment.student
        record(
            group=lab.group,
            action="submitted",
            actor=student,
            lab=lab,
            student=student,
            version=version.version,
        )
        request_submission_pdf(version, new=True)


_DATABASE = _Database()


def store_of(work: Assignment) -> Store:
    return getattr(work, "store", _DATABASE)


class _MovedError(StaleError, Assignment.DoesNotExist):
    """Callers of `locked` may catch either."""


def locked(assignment: Assignment, *related: str) -> Assignment:
    """The row as it is now. Whoever changes a draft, a stage or a lab's task holds this lock.

    Raises StaleError if the work has gone, or is another lab's or another account's, since it was read.
    """
    if connection.features.has_select_for_update:  # SQLite's transaction is the lock
        Assignment.objects.select_for_update(no_key=True).filter(pk=assignment.pk).exists()
    # A second query, because one that waited for the lock would have the lab as it was before.
    current = _row_with(related).first(assignment.pk)
    if current is None or (current.lab_id, current.student_id) != (assignment.lab_id, assignment.student_id):
        message = _("Nothing is saved: a teacher has just moved this work, merged it or taken it back.")
        raise _MovedError(message)
    return current


@cache
def _row_with(related: tuple[str, ...]) -> Prepared[Assignment]:
    return Prepared(lambda pk: Assignment.objects.select_related("lab__group", *related).filter(pk=pk))
