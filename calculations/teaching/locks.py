"""Rows as they are once nobody else can change them. See `clutchlab.site.locks` for the order."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calculations.models import Assignment, Group, Lab
from clutchlab.accounts.models import User
from clutchlab.site.locks import take_turn
from clutchlab.site.stale import StaleError


def lock_group(group: Group) -> Group:
    take_turn()
    return Group.objects.get(pk=group.pk)


def lock_lab(lab: Lab) -> dict[int, Assignment]:
    """Reads the lab and its group again, and returns its work by student."""
    take_turn()
    try:
        lab.refresh_from_db(from_queryset=Lab.objects.select_related("group"))
    except Lab.DoesNotExist:
        raise StaleError(_("The lab has just been deleted, so nothing was changed.")) from None
    return {work.student_id: work for work in _lock_work(lab.assignments.all())}


def lock_students(*students: User) -> None:
    """Reads the accounts again, and holds all their work, in every group."""
    take_turn()
    for student in students:
        try:
            student.refresh_from_db()
        except User.DoesNotExist:
            message = _("The account of %(student)s has just been merged into another. Nothing is changed.")
            raise StaleError(message % {"student": student.full_name}) from None
    _lock_work(Assignment.objects.filter(student__in=students))


def _lock_work(work: QuerySet[Assignment]) -> list[Assignment]:
    # A full lock would also stop rows that only point here, which PostgreSQL checks at their commit.
    return list(work.select_for_update(no_key=True).order_by("pk"))
