"""The units that quantities are stated in."""

import math
from dataclasses import dataclass

from django.utils.translation import pgettext_lazy

from .words import Words


@dataclass(frozen=True, eq=False)
class Unit:
    label: Words
    dimension: str
    factor: float = 1  # to the dimension's SI unit

    def __str__(self) -> str:
        return str(self.label)


NONE = Unit("", "number")
MM = Unit(pgettext_lazy("unit", "mm"), "length", 1e-3)
M = Unit(pgettext_lazy("unit", "m"), "length")
MM2 = Unit(pgettext_lazy("unit", "mm²"), "area", 1e-6)
CM2 = Unit(pgettext_lazy("unit", "cm²"), "area", 1e-4)
KG = Unit(pgettext_lazy("unit", "kg"), "mass")
S = Unit(pgettext_lazy("unit", "s"), "time")
N = Unit(pgettext_lazy("unit", "N"), "force")
NM = Unit(pgettext_lazy("unit", "N·m"), "torque")
MPA = Unit(pgettext_lazy("unit", "MPa"), "stress", 1e6)
KW = Unit(pgettext_lazy("unit", "kW"), "power", 1e3)
J = Unit(pgettext_lazy("unit", "J"), "energy")
RPM = Unit(pgettext_lazy("unit", "rpm"), "rotation", math.pi / 30)
RAD_S = Unit(pgettext_lazy("unit", "rad/s"), "rotation")
DEGREE = Unit("°", "angle", math.pi / 180)
RAD = Unit(pgettext_lazy("unit", "rad"), "angle")
CELSIUS = Unit("°C", "temperature")
M_S = Unit(pgettext_lazy("unit", "m/s"), "speed")
KM_H = Unit(pgettext_lazy("unit", "km/h"), "speed", 1 / 3.6)
M_S2 = Unit(pgettext_lazy("unit", "m/s²"), "acceleration")
KG_M2 = Unit(pgettext_lazy("unit", "kg·m²"), "inertia")
N_MM = Unit(pgettext_lazy("unit", "N/mm"), "stiffness", 1e3)
NM_S = Unit(pgettext_lazy("unit", "N·m/s"), "torque_rate")
J_MM2 = Unit(pgettext_lazy("unit", "J/mm²"), "energy_per_area", 1e6)
J_CM2 = Unit(pgettext_lazy("unit", "J/cm²"), "energy_per_area", 1e4)
W_CM2 = Unit(pgettext_lazy("unit", "W/cm²"), "power_per_area", 1e4)
NM_CM2 = Unit(pgettext_lazy("unit", "N·m/cm²"), "torque_per_area", 1e4)
DRAG = Unit(pgettext_lazy("unit", "N·s²/m²"), "drag")
J_KG_K = Unit(pgettext_lazy("unit", "J/(kg·°C)"), "heat_capacity")
KG_MM3 = Unit(pgettext_lazy("unit", "kg/mm³"), "density", 1e9)
N_MM3 = Unit(pgettext_lazy("unit", "N/mm³"), "force_per_volume", 1e9)
