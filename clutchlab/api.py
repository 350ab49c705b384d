"""The calculation and the report in plain Python: `clutchlab.solve` and `clutchlab.report`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import django
from django.apps import apps
from django.conf import settings

from clutchlab import catalogues, paths

if TYPE_CHECKING:
    from calculations.methods.method import Method
    from calculations.methods.solution import Solution


def solve(
    variant: int | Mapping[str, Any],
    sections: str | Iterable[str] = "all",
    *,
    table: str | Path = "a1",
    method: str | int | Path | Method = "",
    **values: Any,
) -> Solution:
    """Solve a table's row, or a vehicle given as a mapping. Raises ValueError, with the cause.

    `values` sets any datum, choice or constant, and the choices left unset are designed automatically.
    `method` is 1, 2 or an edition's file; the newest by default.
    """
    _start_django()
    from calculations.method_files import method_named
    from calculations.methods.solve import solve as solve_data
    from calculations.variant_files import variant_in

    chosen = method_named(method)
    names = sections.split(",") if isinstance(sections, str) else sections
    keys = chosen.named(name.strip() for name in names)
    if isinstance(variant, Mapping):
        return solve_data(variant, values, keys, chosen)
    given = variant_in(table, variant, chosen)
    solution = solve_data(given.data, values, keys, chosen)
    return replace(solution, assumed=tuple(key for key in given.assumed if key not in values))


def report(
    solution: Solution,
    path: str | Path,
    lang: str = "uk",
    *,
    form: str = "lab",
    frames: bool = False,
    draft: bool = False,
    manual: str = "",
    brief: bool = False,
    **title_page: str,
) -> Path:
    """Write the worked report as PDF, HTML or Word, by its name. `title_page` takes `student` and so on."""
    _start_django()
    from reports.document.model import TitlePage
    from reports.render.files import write_solution

    if lang not in ("uk", "en"):
        raise ValueError(f"lang must be 'uk' or 'en', not {lang!r}")
    page = TitlePage(**title_page)
    write_solution(
        solution,
        Path(path),
        language=lang,
        form=form,
        frames=frames,
        page=page,
        draft=draft,
        manual=manual,
        brief=brief,
        assumed=solution.assumed,
    )
    return Path(path)


def _start_django() -> None:
    """Only its translations and templates are used, so no data folder or database is touched."""
    if not settings.configured and not os.environ.get("DJANGO_SETTINGS_MODULE"):
        catalogues.refresh_catalogues()
        templates = {
            "BACKEND": "django.template.backends.django.DjangoTemplates",
            "DIRS": [paths.TEMPLATES_DIR],
        }
        settings.configure(
            LANGUAGE_CODE="uk",
            LOCALE_PATHS=[catalogues.LOCALE_DIR],
            TEMPLATES=[templates],
            LOGGING_CONFIG=None,
            TIME_ZONE=None,
        )
    if not apps.ready:
        django.setup()
