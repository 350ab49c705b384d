from django.utils.translation import gettext as _

from .changes import TablePlan
from .enrolment import RosterPlan


def counts(plan: TablePlan | RosterPlan) -> dict[str, int]:
    return {kind: plan.count(kind) for kind in ("new", "changed", "same")}


def summary(plan: TablePlan | RosterPlan) -> str:
    return _("Added: %(new)s. Changed: %(changed)s. Unchanged: %(same)s.") % counts(plan)
