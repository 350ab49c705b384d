"""Two accounts of one student become one."""

from dataclasses import dataclass

from axes.models import AccessAttempt
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from calculations.models import Assignment, Group
from calculations.tables.cells import fold
from calculations.teaching.access import RefusedError
from calculations.teaching.history import record
from clutchlab.accounts.models import SignInCode, User
from reports.desk.standing import announce
from reports.work.reissuing import outdated_title_pages, reissue
from reports.work.typed import digest

from .access import groups_of, require_whole_charge
from .erasing import drop_exports
from .joining import by_advance, join
from .relations import relations_to, rows_by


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
        """What the teacher saw: which piece of work would count in each lab."""
        pieces = [(each.main.pk, each.main.stage, each.other and each.other.stage) for each in self.work]
        return digest(self.kept.pk, self.gone.pk, pieces)


def plan_merge(kept: User, gone: User) -> Plan:
    by_lab: dict[int, Work] = {}
    for person in (kept, gone):
        for assignment in person.assignments.select_related("lab__group", "student"):
            first = by_lab.get(assignment.lab_id)
            by_lab[assignment.lab_id] = (
                Work(*by_advance(first.main, assignment)) if first else Work(assignment, None)
            )
    groups = Group.objects.filter(memberships__student__in=[kept, gone]).distinct().order_by("pk")
    work = sorted(
        by_lab.values(), key=lambda each: (each.main.lab.group_id, each.main.lab.number, each.main.lab_id)
    )
    return Plan(kept, gone, list(groups), work)


@transaction.atomic
def merge(*, kept: User, gone: User, actor: User, seen: str | None = None) -> None:
    """All that pointed at `gone` points at `kept`, and `gone` is deleted. `seen` is the previewed state."""
    if len(User.objects.select_for_update().filter(pk__in=[kept.pk, gone.pk]).order_by("pk")) != 2:
        raise RefusedError(_("These are not two accounts, so there is nothing to merge."))
    require_whole_charge(actor, kept, gone)
    list(Assignment.objects.select_for_update().filter(student__in=[kept, gone]).order_by("pk"))
    plan = plan_merge(kept, gone)
    if seen not in (None, plan.state):
        raise RefusedError(_("The student’s work changed after the preview. Here is a fresh one."))
    for each in plan.work:
        if each.other:
            join(main=each.main, other=each.other, actor=actor)
    _join_places(kept, gone)
    SignInCode.objects.filter(user=gone).delete()  # it opens only the login that it was made for
    AccessAttempt.objects.filter(username=gone.username).delete()
    drop_exports(gone)
    _repoint(kept, gone)
    _fill_in(kept, gone)
    for group in groups_of(kept):
        record(
            group=group, action="merged", actor=actor, student=kept, login=gone.username, old=gone.full_name
        )
    gone.delete()
    reissue(student=kept, actor=actor)
    for each in plan.work:
        announce(each.main)


def _join_places(kept: User, gone: User) -> None:
    for place in gone.memberships.filter(group__memberships__student=kept):
        if not place.guest:
            kept.memberships.filter(group=place.group_id).update(guest=False)
        place.delete()


def _repoint(kept: User, gone: User) -> None:
    for field in relations_to(User):
        try:
            with transaction.atomic():
                rows_by(field, [gone.pk]).update(**{field.name: kept})
        except IntegrityError:
            message = _("Both accounts have a record (%(kind)s) of which one person may have only one.")
            raise RefusedError(message % {"kind": field.model._meta.label}) from None


def _fill_in(kept: User, gone: User) -> None:
    kept.email = kept.email or gone.email
    kept.is_active = kept.is_active or gone.is_active
    kept.save(update_fields=["email", "is_active"])
