"""A student's lab as they would see it, read before and after a change."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from importlib import import_module
from typing import Any

from django.conf import settings
from django.db.models import prefetch_related_objects

from calculations.method_store import method_for
from calculations.models import HANDED_IN, Assignment, Lab, Membership
from clutchlab.accounts import reach
from clutchlab.accounts.ways import PREFETCHED, ways_in
from clutchlab.site.stale import digest

from . import hooks
from .deadlines import missed_by
from .fitting import columns_lacking
from .twins import DataKey, data_key


@dataclass(frozen=True)
class Outlook:
    """One student in one lab. Rows are named by their keys, so that a job can keep it."""

    assignment: int
    student: int
    lab: int
    variant: int
    data: Mapping[str, Any]
    task: str  # a digest of what is to be done with the data
    lacks: list[str]  # the keys of columns that the method needs, and the data don't have
    twins: list[int]  # other students with the same data
    due: datetime | None
    extension: datetime | None
    late: bool  # the first version missed the deadline, or there is none and it has passed
    stage: str
    begun: bool
    visible: bool
    way_in: bool  # a password, a code or an outside account of theirs opens the group
    out_of: int
    draft: bool = False
    versions: int = 0
    grade: int | None = None  # out of 100
    points: float | None = None  # the same, on the lab's scale
    score: float | None = None
    marks: str = ""  # a digest of the checks' and the answers' marks
    defence: int | None = None  # the key of the record that counts

    @property
    def editable(self) -> bool:
        return self.stage not in HANDED_IN


def outlooks_in(labs: Collection[int], students: Collection[int] | None = None) -> list[Outlook]:
    """Of all who have a variant in these labs, or of these students alone. It solves nothing."""
    import_module(settings.ROOT_URLCONF)  # it fills the hooks, and a worker may not have read it yet
    known = Lab.objects.in_bulk(labs)
    everyone = list(Assignment.objects.filter(lab__in=labs).select_related("student").order_by("pk"))
    holders: dict[tuple[int, DataKey], set[int]] = defaultdict(set)
    for work in everyone:
        work.lab = known[work.lab_id]
        holders[work.lab_id, data_key(work.data)].add(work.student_id)
    chosen = [work for work in everyone if students is None or work.student_id in students]
    groups = {lab.group_id for lab in known.values()}
    places = set(Membership.objects.filter(group__in=groups).values_list("group", "student"))
    marks = {group: reach.marks_of(group) for group in groups}
    prefetch_related_objects([work.student for work in chosen], *PREFETCHED)
    outcomes = hooks.outcomes_of(chosen)
    return [
        _outlook(
            work,
            twins=sorted(holders[work.lab_id, data_key(work.data)] - {work.student_id}),
            member=(work.lab.group_id, work.student_id) in places,
            way_in=ways_in(work.student, marks[work.lab.group_id]).exist,
            **outcomes[work.pk],
        )
        for work in chosen
    ]


def _outlook(work: Assignment, member: bool, first_at: datetime | None = None, **known: Any) -> Outlook:
    lab = work.lab
    within_reach = member or work.stage in HANDED_IN
    return Outlook(
        assignment=work.pk,
        student=work.student_id,
        lab=lab.pk,
        variant=work.variant_number,
        data=work.data,
        task=digest(lab.method, lab.mode, lab.sections, lab.constants),
        lacks=[column.key for column in columns_lacking(work.data, method_for(lab.method))],
        due=work.due,
        extension=work.extension,
        late=bool(missed_by(work.due, first_at)),
        stage=str(work.stage),
        begun=work.begun,
        visible=within_reach and work.student.is_active and not lab.hidden,
        out_of=lab.max_grade,
        **known,
    )
