"""What resists a vehicle on a level road."""

from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import Quantity

from .inputs import Choice
from .variant import kF

f_0 = Choice(
    "f_0",
    "f_0",
    _("rolling resistance coefficient at low speed"),
    possible=(0.001, 0.5),
    low=0.012,
    high=0.018,
    step=0.001,
)
v = Quantity("v", "v", _("speed"), u.M_S)

AIR = kF * v**2
ROLLING = f_0 * (1 + (3.6 * v) ** 2 / 20000)  # the empirical law takes km/h
