"""The works that the method draws on. Only the last has a known author and title."""

from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words

WORKS: dict[str, Words] = {
    "manual": _("Laboratory manual on automobile clutch design: tasks 1 and 2, table A.1. In Ukrainian."),
    "jetta": _("Master's thesis on the clutch wear and dynamics of a Volkswagen Jetta. In Ukrainian."),
    "zil": _("Diploma project on the clutch of the ZIL-433360 truck. In Russian."),
    "slip_paper": _("Paper on a graph-analytic calculation of clutch slip. In Russian."),
    "cone_paper": _(
        "Сороківський О. І., Іванус Н. В. Вплив основних параметрів нових фрикційних муфт на її силові "
        "характеристики. Lviv Polytechnic. In Ukrainian."
    ),
}
