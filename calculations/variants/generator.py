"""New variants from a seed. No database.

Each begins with a gross mass. The engine, wheels and ratios follow from it as they do in real vehicles,
and the variant is kept only if the automatic design passes every check of a Standard lab.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice
from random import Random
from typing import Any, TypeVar

from django.utils.translation import gettext_lazy as _

from calculations.methods.inputs import InputError
from calculations.methods.items import Status
from calculations.methods.known import NEWEST
from calculations.methods.solve import solve
from calculations.tables import limits
from calculations.tables.plausibility import row_doubts
from calculations.tables.shipped import shipped_rows
from calculations.tables.variants import Row

Span = tuple[float, float]
Item = TypeVar("Item")

MOST = limits.VARIANTS  # so that the table can be exported and imported again
_TRIES = 200  # for one variant; nearly always the first or second will do
# No two variants agree in all of one group, so neither task's answers can be passed on.
_DISTINCT = (
    ("M_emax", "m_a"),
    ("M_emax", "z_m", "n_springs", "z_rivets", "d_rivet"),
    ("m_a", "u_0", "u_p", "u_k", "r_k"),
)


@dataclass(frozen=True)
class Kind:
    vehicle: str
    duties: tuple[str, ...]
    mass: Span  # kg
    power: Span  # kW a tonne
    speed: Span  # rpm at peak power
    torque_rise: Span  # peak torque over the torque at peak power
    radius: Span  # m, from the lightest to the heaviest
    top_speed: Span  # m/s, from the lightest to the heaviest
    first_gear: Span
    efficiency: Span
    springs: tuple[int, ...]
    rivets: tuple[int, ...]
    holes: tuple[float, ...]


# fmt: off
KINDS = {
    "car": Kind(
        "car", ("normal",), (950, 2400), (38, 60), (4600, 6000), (1.14, 1.34), (0.27, 0.345), (38, 48),
        (3.2, 3.95), (0.9, 0.93), (6, 8, 9, 10, 12), (18, 20, 24, 26, 30), (8, 8.5, 9, 9.5),
    ),
    "truck": Kind(
        "truck", ("normal",), (4500, 11_000), (11, 15.5), (2600, 3300), (1.12, 1.3), (0.42, 0.5), (22, 25),
        (5.8, 7.4), (0.85, 0.9), (9, 12, 15, 16, 18), (30, 32, 36, 38, 40), (8.5, 9.5, 10.5),
    ),
    "heavy": Kind(
        "truck", ("heavy", "heavy", "very_heavy"), (12_000, 26_000), (7, 9.5), (2100, 2600), (1.1, 1.26),
        (0.49, 0.58), (19, 17), (5.2, 7.2), (0.8, 0.86), (18, 20, 24, 26, 28),
        (40, 46, 48, 56, 64), (9.5, 10.5),
    ),
}
# fmt: on
KIND_NAMES = {"car": _("Cars"), "truck": _("Trucks"), "heavy": _("Trucks in heavy conditions")}
_TWO_DISCS_FROM = 700  # N·m
_TRANSFER_BOX_FROM = 17_000  # kg


class _Dice:
    """Only `random()` is promised to give the same numbers in every version of Python."""

    def __init__(self, seed: str) -> None:
        self.next = Random(seed).random

    def within(self, span: Span) -> float:
        return _along(span, self.next())

    def pick(self, items: Sequence[Item]) -> Item:
        return items[int(self.next() * len(items))]


def _along(span: Span, share: float) -> float:
    return span[0] + (span[1] - span[0]) * share


def _to(step: float, value: float) -> float:
    return round(float(round(value / step) * step), 3)


def _draw(kind: Kind, dice: _Dice) -> dict[str, Any]:
    size = dice.next()
    mass = _to(5, _along(kind.mass, size))
    power, speed = _to(1, dice.within(kind.power) * mass / 1000), _to(50, dice.within(kind.speed))
    omega = math.pi * speed / 30
    torque = _to(1, dice.within(kind.torque_rise) * 1000 * power / omega)
    radius = _to(0.001, _along(kind.radius, size) * dice.within((0.97, 1.03)))
    transfer = _to(0.01, dice.within((1.2, 1.35))) if mass >= _TRANSFER_BOX_FROM else 1.0
    top_speed = _along(kind.top_speed, size) * dice.within((0.95, 1.05))
    return {
        "vehicle": kind.vehicle,
        "duty": dice.pick(kind.duties),
        "m_a": mass,
        "M_emax": torque,
        "N_emax": power,
        "n_N": speed,
        "u_0": _to(0.01, omega * radius / (top_speed * transfer)),
        "u_p": transfer,
        "u_k": _to(0.01, dice.within(kind.first_gear)),
        "r_k": radius,
        "eta_t": _to(0.01, dice.within(kind.efficiency)),
        "z_m": 4 if torque >= _TWO_DISCS_FROM else 2,
        "n_springs": dice.pick(kind.springs),
        "z_rivets": dice.pick(kind.rivets),
        "d_rivet": float(dice.pick(kind.holes)),
    }


def _marks(data: dict[str, Any]) -> set[tuple[Any, ...]]:
    return {(keys, *(data[key] for key in keys)) for keys in _DISTINCT}


def _passes(data: dict[str, Any]) -> bool:
    try:
        solution = solve(data, None, NEWEST.preset("standard"))
    except InputError:
        return False
    return all(verdict.status is Status.PASS for verdict in solution.verdicts)


def endless_variants(seed: str, kinds: Sequence[str] = tuple(KINDS)) -> Iterator[Row]:
    """The kinds take turns."""
    wanted = [kind for key, kind in KINDS.items() if key in kinds]
    seen = set().union(*map(_marks, shipped_rows("a1").values()))
    for number in count(1):
        dice, kind = _Dice(f"{seed}/{number}"), wanted[(number - 1) % len(wanted)]
        drawn = (_draw(kind, dice) for _try in range(_TRIES))
        fit = (data for data in drawn if seen.isdisjoint(_marks(data)) and not row_doubts(data))
        data = next(data for data in fit if _passes(data))
        seen |= _marks(data)
        yield Row({"number": number, **data})


def generate(amount: int, seed: str, kinds: Sequence[str] = tuple(KINDS)) -> list[Row]:
    """A longer table from the same seed begins with the shorter one."""
    return list(islice(endless_variants(seed, kinds), amount))
