"""The standard series of straight-sided splines (ISO 14, DIN 5464), as z, d, D and b."""

from django.utils.translation import gettext_lazy as _

from calculations.formula.tree import Values
from calculations.formula.words import Words

from .findings import size_name

KEYS = ("sp_z", "sp_d", "sp_D", "sp_b")
HEAVY = (
    (10, 16, 20, 2.5),
    (10, 18, 23, 3),
    (10, 21, 26, 3),
    (10, 23, 29, 4),
    (10, 26, 32, 4),
    (10, 28, 35, 4),
    (10, 32, 40, 5),
    (10, 36, 45, 5),
    (10, 42, 52, 6),
    (10, 46, 56, 7),
)
MEDIUM = (
    (6, 16, 20, 4),
    (6, 18, 22, 5),
    (6, 21, 25, 5),
    (6, 23, 28, 6),
    (6, 26, 32, 6),
    (6, 28, 34, 7),
    (8, 32, 38, 6),
    (8, 36, 42, 7),
    (8, 42, 48, 8),
    (8, 46, 54, 9),
    (8, 52, 60, 10),
    (8, 56, 65, 10),
    (8, 62, 72, 12),
)


def row_of(values: Values) -> tuple[float, ...]:
    return tuple(values[key] for key in KEYS)


def designation(values: Values) -> str:
    return size_name(row_of(values))


def series_of(values: Values) -> Words:
    """Empty for a size that is in neither."""
    if row_of(values) in HEAVY:
        return _("heavy series")
    return _("medium series") if row_of(values) in MEDIUM else ""
