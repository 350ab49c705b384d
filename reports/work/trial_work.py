"""A trial as an assignment that is never saved, and its report."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.method_store import method_for
from calculations.models import Assignment, Lab, Stage
from calculations.questions import pick_questions
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import JobError
from clutchlab.site.errors import Forbidden
from reports.document.model import Document
from reports.models import Submission

from .documents import document_for_draft, document_for_submission
from .trial import SESSION_KEY, Trial, trial_of


def variants_of(lab: Lab) -> list[int]:
    if lab.table is None:
        return []
    return list(lab.table.variants.filter(held=False).order_by("number").values_list("number", flat=True))


def work_of(lab: Lab, trial: Trial) -> Assignment:
    """It begins the trial where there is none. Raises Forbidden."""
    trial.variants = variants_of(lab)
    if not lab.table or not trial.variants:
        raise Forbidden(_("The lab has no variant to try. Choose a table of variants in its settings."))
    if trial.kept.get("variant") not in trial.variants:
        trial.begin(trial.variants[0])
    variant = lab.table.variants.get(number=trial.kept["variant"])
    work = Assignment(
        lab=lab,
        student=User(last_name=_("Sample student")),
        variant_number=variant.number,
        data=variant.data,
        assumed=variant.assumed,
        questions=pick_questions(lab.question_count, trial.kept["ticket"], method_for(lab.method).topics),
        stage=trial.kept["stage"],
    )
    work.store = trial  # type: ignore[attr-defined]
    return work


def handed_in(work: Assignment) -> Submission | None:
    trial = trial_of(work)
    version = trial.submission if trial and work.stage == Stage.SUBMITTED else None
    if version:
        version.assignment = work
    return version


def document_of(work: Assignment, worked: bool, full: bool = False) -> Document:
    if version := handed_in(work):
        return document_for_submission(version, worked, full)
    return document_for_draft(work, worked, full)


def rendered(work: Assignment, worked: bool, format: str, full: bool = False) -> bytes:
    from reports.render.files import RENDERERS  # large, and no student's request needs it

    return RENDERERS[f".{format}"](document_of(work, worked, full))


def file_name(format: str) -> str:
    return f"{_('Sample student')}.{format}"


def pdf_job(job: Job, *, lab: int, kept: dict[str, Any], worked: bool, full: bool = False) -> None:
    """In the worker, which has no session: `kept` is the trial as it stood."""
    found = Lab.objects.filter(pk=lab, group__teachers=job.owner).first()
    if found is None:
        raise JobError(_("The lab is gone, or you no longer teach its group."))
    work = work_of(found, Trial({SESSION_KEY: {str(lab): kept}}, lab))
    job.attach(file_name("pdf"), rendered(work, worked, "pdf", full))
