"""What is doubtful in a variant table: rows unlike any real vehicle, and rows that repeat."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula.numbers import EXACT, show
from calculations.methods.inputs import Datum
from calculations.methods.variant import (
    COLUMNS,
    IMPOSSIBLE_TORQUE_RATIO,
    TORQUE_AT_PEAK_POWER,
    Doubt,
    doubts,
)

Data = Mapping[str, Any]

# Wide on purpose: they catch a slipped digit or unit, and leave an unusual vehicle alone.
_ANY = {"eta_t": (0.7, 0.98), "u_p": (0.7, 3), "n_springs": (3, 40), "d_rivet": (3, 14), "v_max": (8, 100)}
USUAL = {
    "car": _ANY | {"m_a": (500, 4500), "n_N": (2500, 9000), "r_k": (0.2, 0.5), "u_0": (2, 7), "u_k": (2, 6)},
    "truck": _ANY
    | {"m_a": (1500, 80_000), "n_N": (1300, 6000), "r_k": (0.28, 0.9), "u_0": (2.5, 16), "u_k": (2, 18)},
}
USUAL_POWER = {"car": (15, 300), "truck": (3, 60)}  # kW a tonne
USUAL_TORQUE_RATIO = 2.2


def _unusual(data: Data) -> Iterable[Doubt]:
    for key, (low, high) in USUAL[data["vehicle"]].items():
        column = COLUMNS[key]
        if isinstance(column, Datum) and key in data and not low <= data[key] <= high:
            message = _("%(value)s is unusual for this type of vehicle: %(name)s is mostly %(low)s–%(high)s.")
            words = {"name": column.name, "low": show(low), "high": f"{show(high)} {column.unit}".strip()}
            yield Doubt(key, message % (words | {"value": show(data[key], EXACT)}), hold=False)
    power, (low, high) = 1000 * data["N_emax"] / data["m_a"], USUAL_POWER[data["vehicle"]]
    if not low <= power <= high:
        message = _("%(power)s kW a tonne is unusual for this type of vehicle. Check the power and the mass.")
        yield Doubt("N_emax", message % {"power": show(power, 3)}, hold=False)
    ratio = data["M_emax"] / TORQUE_AT_PEAK_POWER.evaluate(data)
    if USUAL_TORQUE_RATIO < ratio <= IMPOSSIBLE_TORQUE_RATIO:
        message = _("The peak torque is %(ratio)s times the torque at peak power, which few engines reach.")
        yield Doubt("M_emax", message % {"ratio": show(ratio, 2)}, hold=False)


def row_doubts(data: Data) -> list[Doubt]:
    return [*doubts(data), *_unusual(data)]


def must_hold(data: Data) -> bool:
    return any(doubt.hold for doubt in doubts(data))


def fingerprint(data: Data) -> tuple[Any, ...]:
    """Equal for two rows that differ only in number."""
    extra = sorted((key, value) for key, value in data.items() if key not in COLUMNS)
    return (*(data.get(key) for key in COLUMNS if key != "number"), *extra)


def table_doubts(rows: Iterable[Data]) -> dict[int, list[Doubt]]:
    """Each variant's doubts, by its number."""
    found: dict[int, list[Doubt]] = {}
    first: dict[tuple[Any, ...], int] = {}
    for data in sorted(rows, key=lambda row: row["number"]):
        number = data["number"]
        found[number] = row_doubts(data)
        if (twin := first.setdefault(fingerprint(data), number)) != number:
            message = _("It repeats variant %(number)s, so two students would get the same task.")
            found[number].append(Doubt("number", message % {"number": twin}, hold=False))
    return found
