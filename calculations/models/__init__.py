from .teaching import Assignment, Event, Group, Lab, Membership, Mode, ReportForm, Reveal, Stage, Suggestions
from .variants import ShippedTable, Variant, VariantTable

__all__ = [
    "Assignment",
    "Event",
    "Group",
    "Lab",
    "Membership",
    "Mode",
    "ReportForm",
    "Reveal",
    "ShippedTable",
    "Stage",
    "Suggestions",
    "Variant",
    "VariantTable",
]
