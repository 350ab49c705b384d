"""Saving a long roster in the queue, a batch at a time."""

from dataclasses import astuple
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables.people import Person
from calculations.teaching.access import require_open
from calculations.teaching.services import lock_group
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import JobError, start
from clutchlab.site.errors import Forbidden
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import digest, is_digest_of, stale

from .enrolment import record_import, save_entries
from .roster_plan import Entry, RosterPlan
from .wording import summary

BATCH = 50  # people in one transaction: on SQLite it holds up every student's save


def _members(group: Group) -> list[int]:
    return list(group.memberships.order_by("pk").values_list("student", flat=True))


def members_digest(group: Group) -> str:
    return digest(_members(group))


def writes_of(plan: RosterPlan) -> list[Entry]:
    staying = [entry for entry in plan.entries if entry.kind != "removed"]
    return [entry for entry in staying if entry.kind != "same" or entry.academic_group]


def start_enrolling(*, group: Group, plan: RosterPlan, actor: User) -> Job:
    entries = [
        [list(astuple(e.person)), e.student and e.student.pk, e.joins, e.academic_group]
        for e in writes_of(plan)
    ]
    return start(
        "calculations.variants.roster_job.enrol",
        {"group": group.pk, "entries": entries, "members": members_digest(group), "outcome": summary(plan)},
        owner=actor,
        title=_("Importing the list of %(group)s") % {"group": group.name},
        back_url=reverse("teaching:students", args=[group.pk]),
    )


def _entry(
    students: dict[int, User], names: list[str], student: int, joins: bool, academic: str = ""
) -> Entry:
    return Entry(Person(*names), students.get(student), joins=joins, academic_group=academic)


@in_turn()
def _save_batch(job: Job, pk: int, entries: list[Any], first: int, members: str) -> None:
    group = Group.objects.filter(pk=pk, teachers=job.owner).first()
    if group is None:
        raise Forbidden(_("You no longer teach this group."))
    group = lock_group(group)
    require_open(group)
    if not first and not is_digest_of(members, _members(group)):
        raise stale()
    batch = entries[first : first + BATCH]
    students = User.objects.in_bulk([student for _names, student, *_rest in batch if student])
    rebuilt = [_entry(students, *stored) for stored in batch]
    save_entries(group=group, entries=rebuilt, actor=job.owner)
    if first + BATCH >= len(entries):
        record_import(group=group, count=len(entries), actor=job.owner)
    job.change(result=first + len(batch))  # after a restart, the job goes on from here


def enrol(job: Job, *, group: int, entries: list[Any], members: str, outcome: str) -> None:
    try:
        for at in job.each(range(len(entries))):
            if at >= (job.result or 0):
                _save_batch(job, group, entries, at, members)
    except Forbidden as refusal:
        saved = _("People saved so far: %(count)s.") % {"count": job.result or 0}
        raise JobError(f"{refusal} {saved}") from None
    job.finish(outcome, url=job.back_url)
