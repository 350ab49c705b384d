"""What we call the columns of a variant table."""

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.methods.inputs import Datum
from calculations.methods.variant import COLUMNS

from .extra_columns import extra_title
from .headers import Match
from .measures import FITTING, factor
from .vocabulary import ASSUMED


def name_of(key: str) -> str:
    if key == ASSUMED:
        return _("assumed values")
    return str(COLUMNS[key].name) if key in COLUMNS else key


def is_extra(key: str) -> bool:
    return key not in COLUMNS and key != ASSUMED


def scale_of(match: Match) -> float:
    column = COLUMNS.get(match.key)
    return factor(column, match.measure) if isinstance(column, Datum) else 1


def title_of(key: str) -> str:
    """The header that we write. The key in brackets makes it readable in any language."""
    if is_extra(key):
        return extra_title(key)
    unit = str(getattr(COLUMNS.get(key), "unit", ""))
    return f"{capfirst(name_of(key))} ({key})" + (f", {unit}" if unit else "")


def meanings() -> list[tuple[str, str]]:
    """All that a person can say a column is."""

    def label(key: str, unit: object) -> str:
        return f"{', '.join(filter(None, [key, str(unit)]))} — {name_of(key)}"

    found = []
    for key in (*COLUMNS, ASSUMED):
        found.append((key, label(key, getattr(COLUMNS.get(key), "unit", ""))))
        for measure in FITTING.get(key, {}).values():
            if scale_of(match := Match(key, measure)) != 1:
                found.append((match.meaning, label(key, measure.label)))
    return found
