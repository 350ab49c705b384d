"""Two accounts of one student become one."""

from collections.abc import Collection
from copy import copy
from dataclasses import dataclass

from axes.models import AccessAttempt
from django.utils.translation import gettext as _

from calculations.models import Assignment, Group, Lab
from calculations.tables.cells import fold
from calculations.teaching.access import RefusedError
from calculations.teaching.changing import Change, confirm, rehearse
from calculations.teaching.given_back import waiting_extension
from calculations.teaching.history import record
from calculations.teaching.locks import lock_students
from clutchlab.accounts.models import User
from clutchlab.accounts.reach import of_teacher
from clutchlab.accounts.ways import merge_ways
from clutchlab.site.locks import in_turn
from reports.desk.standing import announce
from reports.work.reissuing import outdated_title_pages, reissue

from .access import groups_in_reach, groups_of, require_whole_charge
from .erasing import drop_exports
from .joining import by_advance, join
from .relations import repoint


@dataclass(frozen=True)
class Work:
    main: Assignment
    other: Assignment | None  # where both accounts have a variant in the lab


@dataclass(frozen=True)
class Plan:
    kept: User
    gone: User
    groups: list[Group]
    work: list[Work]
    actor: User | None = None  # who looks at it

    @property
    def names_differ(self) -> bool:
        kept, gone = ((fold(each.last_name), fold(each.first_name)[:1]) for each in (self.kept, self.gone))
        return kept != gone

    @property
    def reissued(self) -> int:
        handed_in = self.gone.assignments.values_list(
            "submissions__particulars__title_page__student", flat=True
        )
        renamed = sum(name not in (None, self.kept.full_name) for name in handed_in)
        return renamed + len(outdated_title_pages(self.kept))

    @property
    def state(self) -> str:
        """The digest of the merge's preview."""
        return rehearse(merge_change(self.kept, self.gone, self.actor)).seen


def plan_merge(kept: User, gone: User, actor: User | None = None) -> Plan:
    by_lab: dict[int, Work] = {}
    for person in (kept, gone):
        for assignment in person.assignments.select_related("lab__group", "student"):
            first = by_lab.get(assignment.lab_id)
            by_lab[assignment.lab_id] = (
                Work(*by_advance(first.main, assignment)) if first else Work(assignment, None)
            )
    groups = Group.objects.filter(memberships__student__in=[kept, gone]).distinct().order_by("pk")
    if actor:
        groups = groups.filter(pk__in=groups_in_reach(actor))
    work = sorted(
        by_lab.values(), key=lambda each: (each.main.lab.group_id, each.main.lab.number, each.main.lab_id)
    )
    return Plan(kept, gone, list(groups), work, actor)


def merge_change(kept: User, gone: User, actor: User | None, picked: Collection[int] = ()) -> Change:
    """With no `actor`, it is only to be rehearsed."""
    labs = Lab.objects.filter(group__in=groups_of(kept) | groups_of(gone))
    if actor:
        labs = labs.filter(group__in=groups_in_reach(actor))

    def make() -> None:
        if actor:
            require_whole_charge(actor, kept, gone)
        _merge(copy(kept), copy(gone), actor or kept, picked)

    return Change(make, list(labs), [kept, gone], merged={gone.pk: kept.pk}, final=True)


@in_turn()
def merge(
    *, kept: User, gone: User, actor: User, seen: str | None = None, picked: Collection[int] = ()
) -> None:
    """All that pointed at `gone` points at `kept`, and `gone` is deleted. `seen` is the previewed state.

    Where two grades meet, that of the work whose key is `picked` counts, or else the higher.
    """
    lock_students(kept, gone)
    change = merge_change(kept, gone, actor, picked)
    if seen is None:
        change.make()
    else:
        confirm(change, seen)
    kept.refresh_from_db()


def _merge(kept: User, gone: User, actor: User, picked: Collection[int]) -> None:
    if kept.pk == gone.pk:
        raise RefusedError(_("These are not two accounts, so there is nothing to merge."))
    for lab in Lab.objects.filter(group__in=groups_of(kept) | groups_of(gone)):
        _join_waiting_extensions(lab, kept, gone, actor)
    plan = plan_merge(kept, gone)
    for each in plan.work:
        if each.other:
            join(main=each.main, other=each.other, actor=actor, picked=picked)
    _join_places(kept, gone)
    merge_ways(kept=kept, gone=gone, renamed=of_teacher(actor))
    AccessAttempt.objects.filter(username=gone.username).delete()
    drop_exports(gone)
    repoint(kept, gone)
    kept.is_active |= gone.is_active
    kept.save(update_fields=["is_active"])
    for group in groups_of(kept):
        record(
            group=group, action="merged", actor=actor, student=kept, login=gone.username, old=gone.full_name
        )
    gone.delete()
    reissue(student=kept, actor=actor)
    for work in kept.assignments.all():
        announce(work)


def _join_waiting_extensions(lab: Lab, kept: User, gone: User, actor: User) -> None:
    """An account with no variant in the lab may have an extension that waits for one."""
    work = lab.assignments.filter(student__in=[kept, gone])
    without = {kept.pk, gone.pk} - set(work.values_list("student", flat=True))
    until = max(filter(None, (waiting_extension(lab, pk) for pk in without)), default=None)
    if until is None:
        return
    if work.exists():
        work.exclude(extension__gte=until).update(extension=until)
    else:  # in their joined history, the last line would count
        record(
            group=lab.group, action="extended", actor=actor, lab=lab, student=kept, until=until.isoformat()
        )


def _join_places(kept: User, gone: User) -> None:
    for place in gone.memberships.filter(group__memberships__student=kept):
        if not place.guest:
            kept.memberships.filter(group=place.group_id).update(guest=False)
        place.delete()
