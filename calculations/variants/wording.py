from django.utils.translation import gettext as _

from .changes import TablePlan
from .roster_plan import RosterPlan


def counts(plan: TablePlan | RosterPlan) -> dict[str, int]:
    return {kind: plan.count(kind) for kind in ("new", "changed", "same")}


def summary(plan: TablePlan | RosterPlan) -> str:
    text = _("Added: %(new)s. Changed: %(changed)s. Unchanged: %(same)s.") % counts(plan)
    if joined := plan.count("joined"):
        text += " " + _("Joined with an account that they had: %(count)s.") % {"count": joined}
    return text
