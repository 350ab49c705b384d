"""A variant's data: the columns of a variant table, their defaults, and what makes a row doubtful."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.tree import PI, Cases, DomainError, MissingValue, Operand, Values, When, cases, wrap

from .inputs import Constant, Datum, InputError, Option, no_value

vehicle = Option("vehicle", _("vehicle type"), {"car": _("car"), "truck": _("truck")})
duty = Option(
    "duty",
    _("operating conditions"),
    {"normal": _("normal"), "heavy": _("heavy"), "very_heavy": _("very heavy")},
)

CAR = vehicle.equals("car")
TRUCK = vehicle.equals("truck")
ORDINARY_TRUCK = When(_("truck in normal conditions"), lambda v: TRUCK.holds(v) and v["duty"] == "normal")
HEAVY_TRUCK = When(_("truck in heavy conditions"), lambda v: TRUCK.holds(v) and v["duty"] != "normal")
ONE_DISC = When(_("one driven disc"), lambda v: v["z_m"] == 2)
TWO_DISCS = When(_("two driven discs"), lambda v: v["z_m"] == 4)


def by_vehicle(car: Operand, truck: Operand) -> Cases:
    return cases((CAR, car), (TRUCK, truck))


def by_class(car: Operand, truck: Operand, heavy: Operand) -> Cases:
    return cases((CAR, car), (ORDINARY_TRUCK, truck), (HEAVY_TRUCK, heavy))


number = Datum("number", "№", _("variant number"), possible=(1, 99_999), whole=True)
m_a = Datum("m_a", _("m_a"), _("gross mass of the vehicle"), u.KG, possible=(100, 500_000))
M_emax = Datum("M_emax", "M_e max", _("peak engine torque"), u.NM, possible=(5, 20_000))
N_emax = Datum("N_emax", "N_e max", _("peak engine power"), u.KW, possible=(1, 3000))
n_N = Datum("n_N", "n_N", _("engine speed at peak power"), u.RPM, possible=(500, 20_000))
u_0 = Datum("u_0", "u_0", _("final drive ratio"), possible=(0.5, 50))
u_p = Datum("u_p", _("u_p"), _("transfer box ratio"), possible=(0.3, 10))
u_k = Datum("u_k", _("u_k"), _("first gear ratio"), possible=(1, 30))
r_k = Datum("r_k", _("r_k"), _("rolling radius of a wheel"), u.M, possible=(0.1, 2.5), measures="radius")
eta_t = Datum("eta_t", _("η_t"), _("transmission efficiency"), possible=(0.3, 1))
z_m = Datum("z_m", _("z_m"), _("number of friction pairs"), possible=(2, 4), whole=True)
n_springs = Datum("n_springs", _("n_spr"), _("number of pressure springs"), possible=(1, 100), whole=True)
z_rivets = Datum("z_rivets", _("z_riv"), _("number of rivets in a lining"), possible=(0, 300), whole=True)
d_rivet = Datum(
    "d_rivet", _("d_riv"), _("diameter of a rivet hole"), u.MM, possible=(1, 30), measures="diameter"
)

engine = Option(
    "engine",
    _("engine type"),
    {"petrol": _("petrol"), "diesel": _("diesel")},
    lambda v: "diesel" if HEAVY_TRUCK.holds(v) else "petrol",
)
n_M = Datum("n_M", "n_M", _("engine speed at peak torque"), u.RPM, possible=(200, 20_000), default=0.6 * n_N)
gears = Datum("gears", _("n_g"), _("number of forward gears"), possible=(2, 18), whole=True, default=5)
m_0 = Datum(
    "m_0",
    "m_0",
    _("curb mass"),
    u.KG,
    possible=(40, 500_000),
    default=by_vehicle(0.72 * m_a, 0.45 * m_a),
)
m_trailer = Datum("m_trailer", _("m_tr"), _("trailer mass"), u.KG, possible=(0, 500_000), default=0)
kF = Datum("kF", "kF", _("drag factor"), u.DRAG, possible=(0.01, 30), default=by_vehicle(0.6, 3.0))
axle_share = Datum(
    "axle_share",
    _("k_ax"),
    _("share of the weight on the driven axle"),
    possible=(0.1, 1),
    default=by_vehicle(0.55, 0.7),
)
v_max = Datum(
    "v_max",
    _("v_des"),
    _("design top speed"),
    u.M_S,
    possible=(0.001, 15_000),
    default=PI * n_N * r_k / (30 * u_0 * u_p),
    exact=False,
)
g = Constant("g", "g", _("acceleration of gravity"), u.M_S2, possible=(9, 11), default=9.81)

REQUIRED: tuple[Datum | Option, ...] = (
    *(number, vehicle, duty, m_a, M_emax, N_emax, n_N, u_0, u_p, u_k, r_k, eta_t),
    *(z_m, n_springs, z_rivets, d_rivet),
)
OPTIONAL: tuple[Datum | Option, ...] = (engine, n_M, gears, m_0, m_trailer, kF, axle_share, v_max)
COLUMNS = {column.key: column for column in (*REQUIRED, *OPTIONAL)}

TORQUE_AT_PEAK_POWER = 30000 * N_emax / (PI * n_N)
# Real engines peak at under twice their torque at peak power; three times is past any of them.
IMPOSSIBLE_TORQUE_RATIO = 3


def default_of(item: Datum | Constant | Option, values: Values) -> float | str | None:
    if item.default is None:
        return None
    if isinstance(item, Option):
        return item.default(values)
    try:
        value = float(f"{wrap(item.default).evaluate(values):.12g}")
    except MissingValue:
        return None  # it rests on a constant that is used only when set
    except DomainError as error:
        raise InputError(no_value(item.name, item.key, error), item.key) from error
    return int(value) if item.whole else value


def complete(
    data: Mapping[str, Any], columns: Iterable[Datum | Option] = (*REQUIRED, *OPTIONAL)
) -> dict[str, Any]:
    """A row's cleaned values, with defaults for the optional columns. Raises InputError."""
    values: dict[str, Any] = {}
    for column in columns:
        key = column.key
        if data.get(key) is not None:
            values[key] = column.clean(data[key])
        elif column.default is not None:
            values[key] = default_of(column, values)
        elif key != number.key:
            message = gettext("The variant lacks a value: %(name)s (%(key)s).")
            raise InputError(message % {"name": column.name, "key": key}, key)
    if values["z_m"] not in (2, 4):
        raise InputError(gettext("The number of friction pairs (z_m) must be 2 or 4."), "z_m")
    if values["n_M"] >= values["n_N"]:
        raise InputError(
            gettext("The speed at peak torque (n_M) must be below that at peak power (n_N)."), "n_M"
        )
    if values["m_0"] > values["m_a"]:
        raise InputError(gettext("The curb mass (m_0) can't exceed the gross mass (m_a)."), "m_0")
    return values


@dataclass(frozen=True)
class Doubt:
    key: str
    message: str
    hold: bool  # keep the row from students until an admin corrects or confirms it
    gist: str = ""  # for a report, where a computed number would give a step's answer away


def doubts(data: Values) -> list[Doubt]:
    """What is physically doubtful in one row, in the active language."""
    torque, at_power = data["M_emax"], TORQUE_AT_PEAK_POWER.evaluate(data)
    words = {"torque": show(torque), "at_power": show(at_power), "ratio": show(torque / at_power, 2)}
    if torque > IMPOSSIBLE_TORQUE_RATIO * at_power:
        message = gettext(
            "The peak torque of %(torque)s N·m is %(ratio)s times the torque at peak power "
            "(%(at_power)s N·m). No engine does that, so it is probably a misprint."
        )
        gist = gettext(
            "The given peak torque is far more than the engine's power allows, so it is probably a "
            "misprint. The calculation uses it as given."
        )
        return [Doubt("M_emax", message % words, hold=True, gist=gist)]
    if torque <= at_power:
        message = gettext(
            "The peak torque of %(torque)s N·m is not above the torque at peak power (%(at_power)s N·m), "
            "so the engine's data contradict each other."
        )
        gist = gettext(
            "The engine's data contradict each other: the given power implies a torque above the "
            "given peak torque."
        )
        return [Doubt("M_emax", message % words, hold=False, gist=gist)]
    return []
