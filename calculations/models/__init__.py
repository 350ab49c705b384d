from .academic import AcademicGroup
from .teaching import (
    BEGUN,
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
