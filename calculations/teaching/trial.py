"""Tries a lab's constants on real variants before students meet them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from calculations.methods.inputs import InputError
from calculations.methods.items import Status
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from calculations.methods.solve import solve
from calculations.models import Variant
from calculations.tables.shipped import shipped_rows

from .fitting import columns_lacking

Data = Mapping[str, Any]


def sample(rows: list[Data]) -> list[Data]:
    """The weakest and the strongest engine of each kind of vehicle: a whole table would take too long."""
    kinds: dict[tuple[Any, ...], list[Data]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: row["M_emax"]):
        kinds[row["vehicle"], row["duty"] == "normal", row["z_m"]].append(row)
    return [row for kind in kinds.values() for row in (kind[:1] + kind[1:][-1:])]


def sample_for(table_id: int | None) -> list[Data]:
    rows = Variant.objects.filter(table=table_id or 0, held=False).values_list("data", flat=True)
    return sample(list(rows)) or [shipped_rows("a1")[1]]


def _failures(row: Data, constants: Data, sections: Iterable[str], method: Method) -> dict[str, str]:
    verdicts = solve(row, constants, sections, method).verdicts
    return {verdict.key: str(verdict.title) for verdict in verdicts if verdict.status is Status.FAIL}


def try_constants(
    table_id: int | None, sections: list[str], constants: Data, method: Method = NEWEST
) -> list[str]:
    """Warnings of checks that these constants make fail even for the automatic design. Raises InputError."""
    broken: dict[str, list[int]] = defaultdict(list)
    for row in sample_for(table_id) if constants else []:
        try:
            usual = _failures(row, {}, sections, method)
        except InputError:
            continue  # the row's fault, not the constants'
        try:
            failures = _failures(row, constants, sections, method)
        except InputError as error:
            message = _("Variant %(number)s can’t be solved: %(why)s") % {
                "number": row["number"],
                "why": error,
            }
            raise InputError(message, error.key) from error
        for key in [key for key in failures if key not in usual]:
            broken[failures[key]].append(row["number"])
    message = _(
        "With these values the check “%(check)s” fails even for the suggested design. "
        "Variants tried: %(numbers)s."
    )
    return [
        message % {"check": title, "numbers": ", ".join(map(str, sorted(numbers)))}
        for title, numbers in broken.items()
    ]


def lacking_columns(table_id: int | None, method: Method) -> list[str]:
    """Warnings of the columns that an edition needs, and that the table's rows don't have."""
    if not method.is_edition:
        return []
    rows = list(Variant.objects.filter(table=table_id or 0, held=False))
    message = _("The method needs the column “%(name)s” (%(key)s). Variants that lack it: %(count)d.")
    counts = Counter(column.key for row in rows for column in columns_lacking(row.data, method))
    return [
        message % {"name": column.name, "key": column.key, "count": counts[column.key]}
        for column in method.required
        if counts[column.key]
    ]
