"""The options that `solve`, `report` and `mark` share."""

from argparse import ArgumentParser
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from calculations.method_files import method_named
from calculations.methods.inputs import InputError
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from calculations.tables.shipped import FILES
from calculations.variant_files import GivenVariant, variant_in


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
    try:
        variant = variant_in(options["table"], options["variant"], method_from(options))
    except InputError as error:
        raise CommandError(str(error)) from error
    replaced = _settings(options["set"])
    return replace(variant, assumed=tuple(key for key in variant.assumed if key not in replaced))


def _settings(pairs: list[str]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise CommandError(_("--set takes KEY=VALUE, but was given “%(given)s”.") % {"given": pair})
    return {key.strip(): value for key, _sign, value in (pair.partition("=") for pair in pairs)}
