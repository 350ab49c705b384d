"""How near is right."""

from functools import lru_cache

from calculations.formula import units as u
from calculations.formula.tree import Call
from calculations.methods.items import Step

DEFAULT = 2.0  # per cent

# Half of the last digit worth writing in each unit. Near zero, a share of the value is no tolerance at all.
FLOORS = {
    u.MM: 0.005,
    u.MM2: 0.5,
    u.CM2: 0.05,
    u.M: 0.0005,
    u.N: 0.05,
    u.NM: 0.05,
    u.J: 0.5,
    u.MPA: 0.0005,
    u.S: 0.0005,
    u.KG: 0.005,
    u.KG_M2: 0.0005,
    u.RAD: 0.0005,
    u.RAD_S: 0.05,
    u.CELSIUS: 0.05,
    u.M_S: 0.005,
    u.KM_H: 0.05,
    u.M_S2: 0.005,
    u.N_MM: 0.005,
    u.N_MM3: 0.005,
    u.NM_S: 0.005,
    u.J_MM2: 0.0005,
    u.J_CM2: 0.005,
    u.W_CM2: 0.005,
}
PLAIN_FLOOR = 0.00005


def floor_of(step: Step) -> float:
    return FLOORS.get(step.unit, PLAIN_FLOOR)


@lru_cache(maxsize=2048)
def is_counted(step: Step) -> bool:
    """Whether it is rounded to a whole or a half, so that the next one is another answer, however near."""
    calls = (node.function for node in step.formula.walk() if isinstance(node, Call))
    return any(function in ("ceil", "floor", "round") for function in calls)


def is_near(step: Step, value: float, target: float, tolerance: float, carried: bool = False) -> bool:
    """A `carried` target comes from the student's own numbers, and may be tiny because they are."""
    if is_counted(step):
        return abs(value - target) <= floor_of(step)
    # However strict the teacher, a result rightly rounded to three figures is right.
    if value == float(f"{target * (1 + 1e-12):.3g}") or value == float(f"{target * (1 - 1e-12):.3g}"):
        return True
    floor = min(floor_of(step), abs(target) / 5) if carried else floor_of(step)
    return abs(value - target) <= max(tolerance / 100 * abs(target), floor) * (1 + 1e-9)
