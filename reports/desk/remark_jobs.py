"""A re-marking and its preview as jobs, for a lab too large to keep the teacher waiting."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import Lab
from calculations.teaching.access import lab_of_job
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import JobError
from clutchlab.site.locks import in_turn

from .remarking import Plan, plan, rehearse_remarking, remark
from .services import OvertakenError


def preview_of(planned: Plan) -> dict[str, Any]:
    """As JSON, which a job can keep."""
    differing = [
        {
            "submission": change.old.submission_id,
            "name": change.student.full_name,
            "scores": change.scores,
            "steps": [(name, old.label, new.label) for name, old, new in change.steps],
        }
        for change in planned.changes
        if change.differs
    ]
    return {"state": planned.state, "total": len(planned.changes), "differing": differing}


def rehearsed(lab: Lab, planned: Plan, actor: User) -> dict[str, Any]:
    """`preview_of`, with what each student would see."""
    return preview_of(planned) | {"preview": rehearse_remarking(lab, planned, actor).as_json()}


def preview_job(job: Job, *, lab: int, tolerance: float) -> None:
    own = lab_of_job(job, lab)
    planned = plan(own, tolerance, job.each)
    address = f"{reverse('desk:remark', args=[lab])}?tolerance={tolerance!r}&job={job.pk}"
    job.finish(url=address, result=rehearsed(own, planned, job.owner))


def remark_job(job: Job, *, lab: int, tolerance: float, seen: str | None) -> None:
    own = lab_of_job(job, lab)
    planned = plan(own, tolerance, job.each)
    try:
        with in_turn():
            remark(lab=own, planned=planned, seen=planned.state if seen is None else seen, actor=job.owner)
            message = _("Works marked again: %(count)d.") % {"count": len(planned.changes)}
            job.finish(message, url=reverse("desk:lab", args=[lab]))
    except OvertakenError as error:
        raise JobError(
            _("Work arrived or was marked meanwhile, so nothing was marked again. Start again.")
        ) from error
