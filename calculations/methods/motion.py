"""How the vehicle moves: traction in every gear, top speed and acceleration."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.text import Rich
from calculations.formula.tree import PI, Expr, MissingValue, Quantity, Values
from calculations.methods.inputs import Choice, Constant
from calculations.methods.pictures import Curve, Line, series
from calculations.methods.variant import (
    M_emax,
    axle_share,
    by_vehicle,
    eta_t,
    g,
    gears,
    kF,
    n_M,
    n_N,
    r_k,
    u_k,
)

from .sections.gearbox import M_N, W, phi, q_gear, ratios, u_fixed

f_0 = Choice(
    "f_0",
    "f_0",
    _("rolling resistance coefficient at low speed"),
    possible=(0.001, 0.5),
    low=0.012,
    high=0.018,
    step=0.001,
)
t_shift = Constant(
    "t_shift",
    _("t_sh"),
    _("time of a gear change"),
    u.S,
    possible=(0, 30),
    default=by_vehicle(0.5, 1.5),
    assumed=True,
)

n = Quantity("n", "n", _("engine speed"), u.RPM)
u_g = Quantity("u_g", "u_i", _("ratio of the gear"))
M = Quantity("M", "M_e", _("engine torque"), u.NM)
v = Quantity("v", "v", _("speed"), u.M_S)
P_T = Quantity("P_T", _("P_T"), _("tractive force"), u.N)
P_w = Quantity("P_w", _("P_air"), _("air resistance"), u.N)
D_a = Quantity("D_a", _("D_a"), _("dynamic factor"))
f = Quantity("f", "f", _("rolling resistance coefficient"))
delta = Quantity("delta", "δ", _("rotating mass factor in the gear"))
j = Quantity("j", "j", _("acceleration"), u.M_S2)

TORQUE_CURVE = M_emax - (M_emax - M_N) * ((n - n_M) / (n_N - n_M)) ** 2
LAWS: dict[Quantity, Expr] = {
    v: PI * n * r_k / (30 * u_g * u_fixed),
    P_T: M * u_g * u_fixed * eta_t / r_k,
    P_w: kF * v**2,
    D_a: (P_T - P_w) / W,
    f: f_0 * (1 + v**2 / 20000),
    delta: 1.04 + 0.04 * u_g**2,
    j: (D_a - f) * g / delta,
}
D_phi = Quantity("D_phi", "D_φ", _("dynamic factor allowed by adhesion"))
ADHESION = phi * axle_share
# All that the functions below read.
OPERANDS = (M_emax, M_N, n_M, n_N, r_k, u_k, q_gear, gears, u_fixed, eta_t, kF, W, f_0, g)
IDLE_SHARE = 0.2  # of n_N: the slowest that the engine pulls


def state(values: Values, speeds: np.ndarray, torque_cap: float = np.inf) -> dict[str, Any]:
    """Every quantity above, as arrays with a row for each gear and a column for each engine speed."""
    found = {**values, "n": speeds, "u_g": ratios(values)[:, np.newaxis]}
    # Where the peak lies close to n_N, the parabola would fall below zero at low speed.
    found["M"] = np.clip(TORQUE_CURVE.compute(found), 0, torque_cap)
    for quantity, law in LAWS.items():
        found[quantity.key] = law.compute(found)
    return found


def sweep(values: Values, points: int = 401, torque_cap: float = np.inf) -> dict[str, Any]:
    return state(values, np.linspace(IDLE_SHARE * values["n_N"], values["n_N"], points), torque_cap)


def top_speed(values: Values, torque_cap: float = np.inf) -> float:
    """The highest speed in any gear at which the vehicle doesn't slow down; 0 if there is none."""
    found, best = sweep(values, torque_cap=torque_cap), 0.0
    for speeds, accelerations in zip(found["v"], found["j"], strict=True):
        for last in np.flatnonzero(accelerations >= 0)[-1:]:
            around = slice(last, last + 2)
            best = max(best, float(np.interp(0, -accelerations[around], speeds[around])))
    return best


@dataclass(frozen=True)
class Run:
    speeds: np.ndarray
    times: np.ndarray
    distances: np.ndarray


def _best_gears(values: Values, speeds: np.ndarray, torque_cap: float) -> tuple[np.ndarray, np.ndarray]:
    """At each speed, the gear that accelerates best, and how well."""
    found = sweep(values, torque_cap=torque_cap)
    # Below a gear's slowest speed the clutch slips, and the engine stays at its own slowest.
    table = np.array(
        [
            np.interp(speeds, row, j_row, right=-np.inf)
            for row, j_row in zip(found["v"], found["j"], strict=True)
        ]
    )
    slipping = speeds < found["v"][:, :1]
    table[1:][slipping[1:] & (speeds <= found["v"][:-1, -1:])] = -np.inf
    return table.argmax(axis=0), table.max(axis=0)


def run_up(values: Values, target: float, torque_cap: float = np.inf) -> Run:
    """From rest to the target speed. The speed holds while a gear is changed."""
    speeds = np.linspace(0, target, 601)
    middles = (speeds[1:] + speeds[:-1]) / 2
    gear, acceleration = _best_gears(values, middles, torque_cap)
    if np.any(acceleration <= 0):
        raise MissingValue("run_up")  # it can't pull through some speed on the way, so there is no run
    changes = np.diff(gear, prepend=gear[0]) != 0
    durations = np.diff(speeds) / acceleration + changes * values["t_shift"]
    return Run(speeds, np.append(0, durations.cumsum()), np.append(0, (durations * middles).cumsum()))


def gear_curves(
    found: Values, quantity: Quantity, line: Line = "solid", label: Rich = (), tagged: bool = True
) -> tuple[Curve, ...]:
    """A quantity against speed, a curve for each gear."""
    return tuple(
        Curve(series(speeds), series(row), () if index else label, line, tag=str(index + 1) if tagged else "")
        for index, (speeds, row) in enumerate(zip(found["v"], found[quantity.key], strict=True))
    )
