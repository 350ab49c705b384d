"""Units as people type them: in either alphabet or a mix of look-alikes, and in any case."""

import math
import re
from itertools import product
from typing import TypeAlias

from calculations.formula.units import Unit

# Powers of mass, length, time, temperature and angle.
Dimension: TypeAlias = tuple[int, ...]
Measure: TypeAlias = tuple[Dimension, float]


def _of(mass: int = 0, length: int = 0, time: int = 0, temperature: int = 0, angle: int = 0) -> Dimension:
    return mass, length, time, temperature, angle


DIMENSIONS = {
    "number": _of(),
    "length": _of(0, 1),
    "area": _of(0, 2),
    "mass": _of(1),
    "time": _of(0, 0, 1),
    "force": _of(1, 1, -2),
    "torque": _of(1, 2, -2),
    "energy": _of(1, 2, -2),
    "stress": _of(1, -1, -2),
    "power": _of(1, 2, -3),
    "rotation": _of(time=-1, angle=1),
    "angle": _of(angle=1),
    "temperature": _of(temperature=1),
    "speed": _of(0, 1, -1),
    "acceleration": _of(0, 1, -2),
    "inertia": _of(1, 2),
    "stiffness": _of(1, 0, -2),
    "torque_rate": _of(1, 2, -3),
    "energy_per_area": _of(1, 0, -2),
    "power_per_area": _of(1, 0, -3),
    "torque_per_area": _of(1, 0, -2),
    "drag": _of(1, -1),
    "heat_capacity": _of(0, 2, -2, -1),
    "density": _of(1, -3),
    "force_per_volume": _of(1, -2, -2),
}
_NAMES: dict[str, dict[str, float]] = {
    "number": {"шт pcs виток витки витків витка coils": 1},
    "length": {"m м": 1, "mm мм": 1e-3, "cm см": 1e-2, "dm дм": 0.1, "km км": 1e3, "µm μm мкм": 1e-6},
    "mass": {"kg кг": 1, "g г": 1e-3, "t т": 1e3},
    "time": {"s sec с сек": 1, "ms мс": 1e-3, "min хв мин": 60, "h год ч": 3600},
    "force": {"N Н": 1, "kN кН": 1e3, "daN даН": 10, "MN МН": 1e6, "mN мН": 1e-3, "kgf кгс": 9.80665},
    "torque": {"Nm Нм": 1, "kNm кНм": 1e3, "Nmm Нмм": 1e-3},
    "energy": {"J Дж": 1, "kJ кДж": 1e3, "MJ МДж": 1e6, "mJ мДж": 1e-3},
    "stress": {"Pa Па": 1, "kPa кПа": 1e3, "MPa МПа": 1e6, "GPa ГПа": 1e9, "bar бар": 1e5},
    "power": {"W Вт": 1, "kW кВт": 1e3},
    "rotation": {"rpm": math.pi / 30},
    "angle": {"rad рад": 1, "° deg град": math.pi / 180, "rev об": 2 * math.pi},
    "temperature": {"°C °С C K К ° deg град": 1},  # every temperature here is a difference
    "inertia": {"kgm2 кгм2": 1},
}
_ATOMS = [
    (name, (DIMENSIONS[dimension], factor))
    for dimension, sizes in _NAMES.items()
    for names, factor in sizes.items()
    for name in names.split()
]
_LATIN, _CYRILLIC = "ABCEHKMOPTXaceopxkmi", "АВСЕНКМОРТХасеорхкмі"
_ALPHABETS = (str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN))
_SIGNS = str.maketrans(dict.fromkeys("()^", ""))
_TERM = re.compile(r"(\D+?)(-?[1-4])?")
_MOST_TERMS = 4


class UnknownUnitError(ValueError):
    pass


def factors(text: str, unit: Unit) -> set[float]:
    """What a number typed with this unit may be multiplied by to be in `unit`.

    None fits where the unit measures something else, and several where it is ambiguous.
    """
    above, _slash, below = text.translate(_SIGNS).replace("° ", "°").partition("/")
    terms = [(term, sign) for part, sign in ((above, 1), (below, -1)) for term in _terms(part)]
    if not 0 < len(terms) <= _MOST_TERMS:
        raise UnknownUnitError
    found = set()
    for measures in product(*(_measures(term, sign) for term, sign in terms)):
        dimension = tuple(map(sum, zip(*(powers for powers, _factor in measures), strict=True)))
        factor = math.prod(factor for _powers, factor in measures)
        if unit.dimension == "rotation" and dimension == _of(time=-1):
            # By custom s⁻¹ counts radians, and min⁻¹ turns.
            dimension, factor = DIMENSIONS["rotation"], factor if factor == 1 else factor * 2 * math.pi
        if dimension == DIMENSIONS[unit.dimension]:
            found.add(float(f"{factor / unit.factor:.14g}"))
    return found


def _terms(part: str) -> list[str]:
    return [term for term in re.split(r"[ ·*×./]+|-(?!\d)", part) if term and term != "1"]


def _measures(term: str, sign: int) -> list[Measure]:
    name, power = term, sign
    if not _atoms(term) and (match := _TERM.fullmatch(term)):
        name, power = match[1], sign * int(match[2] or 1)
    if not (atoms := _atoms(name)):
        raise UnknownUnitError
    return [(tuple(part * power for part in dimension), factor**power) for dimension, factor in atoms]


def _atoms(name: str) -> set[Measure]:
    """Each thing that the name may measure. The case as typed settles which size: mJ or MJ."""
    spellings = {name, *(name.translate(alphabet) for alphabet in _ALPHABETS)}
    exact = {measure for known, measure in _ATOMS if known in spellings}
    settled = {dimension for dimension, _factor in exact}
    folded = {spelling.casefold() for spelling in spellings}
    return exact | {m for known, m in _ATOMS if known.casefold() in folded and m[0] not in settled}
