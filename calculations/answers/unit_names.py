"""The units that an answer may be typed in, and what each measures."""

import math
from typing import TypeAlias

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
    "number": {"шт pcs виток витки витків витка coils": 1, "%": 0.01},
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
ATOMS = [
    (name, (DIMENSIONS[dimension], factor))
    for dimension, sizes in _NAMES.items()
    for names, factor in sizes.items()
    for name in names.split()
]
PER_SECOND = _of(time=-1)

# Units written out, as the beginning of a word in any of its grammatical cases.
IN_WORDS = {
    "кілоньютон|килоньютон|kilonewton": "kN",
    "ньютон-?метр|newton-?met": "Nm",
    "ньют|newton": "N",
    "міліметр|миллиметр|millimet": "mm",
    "сантиметр|centimet": "cm",
    "кілометр|километр|kilomet": "km",
    "метр|metre|meter": "m",
    "кілограм|килограмм|kilogram": "kg",
    "мегапаскал|megapascal": "MPa",
    "кілопаскал|килопаскал|kilopascal": "kPa",
    "паскал|pascal": "Pa",
    "кілоджоул|килоджоул|kilojoule": "kJ",
    "джоул|joule": "J",
    "кіловат|киловатт|kilowatt": "kW",
    "ват(?=[ит]|ів|\\b)|watt": "W",
    "секунд|second": "s",
    "хвилин|минут|minute": "min",
    "годин|hour": "h",
    "оберт|оборот|revolution": "rev",
    "радіан|радиан|radian": "rad",
    "градус|degree": "°",
    "цельс|celsius": "C",
    "відсот|процент|percent": "%",
}
