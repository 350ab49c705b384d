from .academic import AcademicGroup
from .teaching import (
    BEGUN,
    HANDED_IN,
    Assignment,
    Event,
    Group,
    Lab,
    Membership,
    Mode,
    Notice,
    ReportForm,
    Reveal,
    Stage,
    Suggestions,
)
from .variants import ShippedTable, Variant, VariantTable

__all__ = [
    "BEGUN",
    "HANDED_IN",
    "AcademicGroup",
    "Assignment",
    "Event",
    "Group",
    "Lab",
    "Membership",
    "Mode",
    "Notice",
    "ReportForm",
    "Reveal",
    "ShippedTable",
    "Stage",
    "Suggestions",
    "Variant",
    "VariantTable",
]
