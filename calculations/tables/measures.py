"""The units that people's tables come in, and their factors to the method's own."""

import math
from dataclasses import dataclass

from django.utils.translation import pgettext_lazy

from calculations.formula import units as u
from calculations.formula.words import Words
from calculations.methods.inputs import Datum
from calculations.methods.variant import COLUMNS

from .cells import fold


@dataclass(frozen=True)
class Measure:
    code: str
    label: Words
    dimension: str
    factor: float  # to the dimension's SI unit
    spellings: str


def _ours(code: str, unit: u.Unit, spellings: str) -> Measure:
    return Measure(code, unit.label, unit.dimension, unit.factor, spellings)


MEASURES = (
    _ours("kg", u.KG, "кг kg кілограмах килограммах kilograms"),
    Measure("t", pgettext_lazy("unit", "t"), "mass", 1000, "т t тонн тонни тонны тоннах tonne tonnes тис.кг"),
    Measure("lb", pgettext_lazy("unit", "lb"), "mass", 0.45359237, "lb lbs"),
    _ours("Nm", u.NM, "Нм Nm Нхм Nxm"),
    Measure("kNm", pgettext_lazy("unit", "kN·m"), "torque", 1000, "кНм kNm"),
    Measure("daNm", pgettext_lazy("unit", "daN·m"), "torque", 10, "даНм daNm"),
    Measure("kgfm", pgettext_lazy("unit", "kgf·m"), "torque", 9.80665, "кгсм кгм kgfm kgm"),
    Measure("lbft", pgettext_lazy("unit", "lbf·ft"), "torque", 1.3558179483, "lbft lbfft ftlb ftlbf"),
    _ours("kW", u.KW, "кВт kW"),
    Measure("W", pgettext_lazy("unit", "W"), "power", 1, "Вт W"),
    Measure("PS", pgettext_lazy("unit", "metric hp"), "power", 735.49875, "к.с. л.с. кін.сил PS"),
    Measure("hp", pgettext_lazy("unit", "imperial hp"), "power", 745.69987, "hp bhp"),
    _ours(
        "rpm",
        u.RPM,
        "rpm об/хв об/мин хв-1 мин-1 min-1 1/хв 1/мин 1/min r/min rev/min об/хвил об.за.хв хв мин",
    ),
    _ours("rad/s", u.RAD_S, "рад/с rad/s"),
    Measure("rev/s", pgettext_lazy("unit", "rev/s"), "rotation", 2 * math.pi, "об/с rev/s rps"),
    _ours("m", u.M, "м m метрах metres meters"),
    Measure("cm", pgettext_lazy("unit", "cm"), "length", 0.01, "см"),
    _ours("mm", u.MM, "мм mm міліметрах миллиметрах millimetres millimeters"),
    Measure("in", pgettext_lazy("unit", "in"), "length", 0.0254, "inch inches дюйм дюйми дюймы дюймах"),
    _ours("m/s", u.M_S, "м/с m/s"),
    _ours("km/h", u.KM_H, "км/год км/ч km/h kph"),
    _ours("drag", u.DRAG, "Нс2/м2 Ns2/m2 Нс/м Ns/m кг/м kg/m"),
    Measure("%", "%", "share", 0.01, "%"),
    Measure("pcs", "", "count", 1, "шт штук од pcs"),
)
_SHARES = ("eta_t", "axle_share")


def _dimension(column: Datum) -> str:
    return "share" if column.key in _SHARES else "count" if column.whole else column.unit.dimension


# A column's measures, by their codes.
FITTING: dict[str, dict[str, Measure]] = {
    key: {measure.code: measure for measure in MEASURES if measure.dimension == _dimension(column)}
    for key, column in COLUMNS.items()
    if isinstance(column, Datum)
}
_SPELLED = {
    key: {fold(spelling): measure for measure in fitting.values() for spelling in measure.spellings.split()}
    for key, fitting in FITTING.items()
}
ANY_SPELLING = frozenset(spelling for spelled in _SPELLED.values() for spelling in spelled)


def measure_for(key: str, folded: str) -> Measure | None:
    return _SPELLED.get(key, {}).get(folded)


def factor(column: Datum, measure: Measure | None) -> float:
    return measure.factor / column.unit.factor if measure else 1
