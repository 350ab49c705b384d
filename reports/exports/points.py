"""A grade on another scale."""

from decimal import ROUND_HALF_UP, Decimal


def rescaled(grade: int | Decimal, out_of: int, maximum: int | Decimal) -> Decimal:
    """To two decimals, and never past the maximum, which Moodle would refuse."""
    points = Decimal(maximum) * grade / out_of
    return min(points.quantize(Decimal("0.01"), ROUND_HALF_UP), Decimal(maximum))
