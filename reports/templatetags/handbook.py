from typing import Any

from django import template

from calculations.method_store import method_for
from calculations.models import Lab
from reports.handbook.errata import ERRATA
from reports.handbook.general import in_symbols
from reports.render.html import rich

register = template.Library()


@register.inclusion_tag("handbook/misprints.html")
def manual_misprints(lab: Lab) -> dict[str, Any]:
    """Those that bear on the lab's sections. An edition follows a manual of its own."""
    method = method_for(lab.method)
    if method.is_edition:
        return {"errata": []}
    keys = {getattr(item, "key", "") for section in method.with_needs(lab.sections) for item in section.items}
    errata = [
        {
            "place": erratum.place,
            "printed": rich(in_symbols(erratum.printed, method)),
            "used": rich(in_symbols(erratum.used, method)),
        }
        for erratum in ERRATA
        if erratum.work == "manual" and erratum.key in keys - {""} and erratum.needs in ("", *keys)
    ]
    return {"errata": errata}
