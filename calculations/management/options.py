"""The options that `solve`, `report` and `mark` share."""

from argparse import ArgumentParser
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from calculations.method_files import method_named
from calculations.methods.inputs import InputError
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from calculations.tables.problems import Unreadable
from calculations.tables.reading import Reading
from calculations.tables.shipped import FILES, shipped_table
from calculations.tables.variants import Row, read_table_file


def add_solve_options(parser: ArgumentParser) -> None:
    parser.add_argument("--variant", type=int, required=True, metavar="N", help="the variant's number")
    parser.add_argument(
        "--table",
        default="a1",
        metavar="FILE",
        help=f"a variant table: a file, or one of {', '.join(FILES)} (default: a1)",
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="any datum, choice or constant; repeatable",
    )
    parser.add_argument(
        "--sections",
        default="all",
        metavar="a,b|all",
        help="with what they need; or a preset: tasks, standard, project",
    )
    parser.add_argument(
        "--method",
        default="",
        metavar="1|2|FILE.toml",
        help="the method, or an edition (default: the newest)",
    )


@dataclass(frozen=True)
class GivenVariant:
    data: dict[str, Any]
    assumed: tuple[str, ...]  # less those that `--set` replaces
    warnings: list[str]  # what was guessed in reading it from a file


def method_from(options: Mapping[str, Any]) -> Method:
    try:
        return method_named(options.get("method") or "")
    except InputError as error:
        raise CommandError(str(error)) from error


def solution_from(
    options: Mapping[str, Any], variant: GivenVariant, choices: Mapping[str, Any] | None = None
) -> Solution:
    """`--set` wins over `choices`. Raises CommandError."""
    settings = {**(choices or {}), **_settings(options["set"])}
    method = method_from(options)
    sections = method.named(name.strip() for name in options["sections"].split(","))
    try:
        return solve(variant.data, settings, sections, method)
    except InputError as error:
        raise CommandError(str(error)) from error


def variant_from(options: Mapping[str, Any]) -> GivenVariant:
    reading, number = _table(options["table"]), options["variant"]
    rows = {row.number: row for row in reading.rows}
    if number not in rows:
        message = _("The table has no variant %(number)s: its numbers run from %(first)s to %(last)s.")
        raise CommandError(message % {"number": number, "first": min(rows), "last": max(rows)})
    assumed = tuple(key for key in rows[number].assumed if key not in _settings(options["set"]))
    warnings = [problem.message for problem in reading.warnings if problem.row in (None, number)]
    return GivenVariant(rows[number].data, assumed, warnings)


def _table(name: str) -> Reading[Row]:
    if name in FILES and not Path(name).is_file():
        return Reading(list(shipped_table(name).values()))
    try:
        return read_table_file(name)
    except Unreadable as error:
        raise CommandError(str(error)) from error


def _settings(pairs: list[str]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise CommandError(_("--set takes KEY=VALUE, but was given “%(given)s”.") % {"given": pair})
    return {key.strip(): value for key, _sign, value in (pair.partition("=") for pair in pairs)}
