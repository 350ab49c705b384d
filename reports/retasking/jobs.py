"""Previewing a change of task, and applying it."""

from copy import copy
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.method_store import method_for
from calculations.methods.inputs import InputError
from calculations.models import Assignment, Lab, Stage
from calculations.teaching.access import lab_of_job
from calculations.teaching.assigning import lock_assignments
from calculations.teaching.changing import Change, changed_since_preview, confirm, rehearse
from calculations.teaching.history import record
from calculations.teaching.labs import FROZEN, update_lab
from calculations.teaching.trial import lacking_columns, try_constants
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import JobError
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import digest, require_seen
from reports.desk.newest import newest_markings
from reports.desk.remarking import add_markings
from reports.models import Marking

from .differences import differences
from .drafts import effects_on_draft
from .handed_in import Remark, remark_of


def state_of(lab: Lab) -> str:
    """It changes with the task, with every submission and with every re-marking."""
    markings = Marking.objects.filter(submission__assignment__lab=lab).count()
    return digest([getattr(lab, name) for name in FROZEN], markings)


def _labs(job: Job, pk: int, changes: dict[str, Any]) -> tuple[Lab, Lab]:
    """The lab as it is, and as it would be."""
    lab = lab_of_job(job, pk)
    changed = copy(lab)
    vars(changed).update(changes)
    try:
        method_for(changed.method)
    except KeyError:
        raise JobError(_("That version of the method has been deleted.")) from None
    return lab, changed


def preview(job: Job, *, lab: int, changes: dict[str, Any]) -> None:
    """The result names students by their keys alone, so it needs no care when one is anonymised."""
    present, changed = _labs(job, lab, changes)
    state = state_of(present)
    editable = present.assignments.filter(stage__in=(Stage.DRAFT, Stage.RETURNED), draft__isnull=False)
    drafts, remarks = [], []
    work: list[Assignment | Marking] = [*editable.select_related("draft"), *newest_markings(present)]
    for each in job.each(work):
        if isinstance(each, Marking):
            remarks.append(remark_of(each, changed))
        elif changes:
            drafts.append({"student": each.student_id, "notes": effects_on_draft(each, changed)})
    handed_in = [_line_of(remark) for remark in remarks]
    shown = rehearse(_change(job, present, changes, remarks))
    for row in shown.rows:
        lines = (line for line in (*drafts, *handed_in) if line["student"] == row.student)
        row.notes = [note for line in lines for note in line["notes"]]
    result = {
        "state": state,
        "differences": list(differences(present, changed)),
        "warnings": _warnings(changed) if "method" in changes else [],
        "drafts": drafts,
        "handed_in": handed_in,
        "preview": shown.as_json(),
        "without_remarking": rehearse(_change(job, present, changes, [])).seen,
    }
    job.finish(url=reverse("retasking:change", args=[lab, job.pk]), result=result)


def _change(job: Job, lab: Lab, changes: dict[str, Any], remarks: list[Remark]) -> Change:
    """Making it gives the number of works marked again."""

    def make() -> int:
        update_lab(lab=copy(lab), fields=changes, actor=job.owner, previewed=True)
        if count := add_markings(lab, [each.new for each in remarks if each.new]):
            record(group=lab.group, action="remarked_for_task", actor=job.owner, lab=lab, count=count)
        return count

    return Change(make, [lab])


def _line_of(remark: Remark) -> dict[str, Any]:
    return {
        "student": remark.old.submission.assignment.student_id,
        "submission": remark.old.submission_id,
        "old": show(remark.old.score),
        "new": show(remark.new.score) if remark.new else "",
        "notes": remark.notes,
    }


def _warnings(lab: Lab) -> list[str]:
    method = method_for(lab.method)
    try:
        return lacking_columns(lab.table_id, method) + try_constants(
            lab.table_id, lab.sections, lab.constants, method
        )
    except InputError as error:
        return [str(error)]


def apply(job: Job, *, lab: int, changes: dict[str, Any], remark: bool, state: str, seen: str = "") -> None:
    """`state` covers what was solved for the preview, and `seen` what it showed."""
    present, changed = _labs(job, lab, changes)
    remarks = [remark_of(old, changed) for old in job.each(newest_markings(present))] if remark else []
    change = _change(job, present, changes, remarks)
    with in_turn():
        lock_assignments(present)
        require_seen(state, state_of(present), changed_since_preview())
        count = confirm(change, seen) if seen else change.make()
        said = [_("The changes are saved.")] if changes else []
        if count:
            said.append(_("Works marked again: %(count)d.") % {"count": count})
        job.finish(" ".join(said), url=reverse("desk:lab", args=[lab]))
