import json
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from calculations.formula import notation, writing
from calculations.formula.text import as_string, with_unit
from calculations.management.options import add_solve_options, solution_from, variant_from
from calculations.methods.inputs import Choice
from calculations.methods.items import Check, Step
from calculations.methods.solution import Solution


class Command(BaseCommand):
    help = "Solve a variant, and print its choices, results and checks."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_solve_options(parser)
        parser.add_argument("--lang", choices=("uk", "en"), default="uk")
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            variant = variant_from(options)
            solution = solution_from(options, variant)
            warnings = list(dict.fromkeys([*variant.warnings, *solution.warnings]))
            if options["json"]:
                found = solution.as_json() | {"warnings": warnings}
                self.stdout.write(json.dumps(found, ensure_ascii=False, indent=1))
            else:
                self.stdout.write("\n".join([*lines(solution), *(f"! {warning}" for warning in warnings)]))


def lines(solution: Solution) -> Iterator[str]:
    for section in solution.sections:
        yield f"{section.title} ({section.key})"
        for item in solution.items(section):
            if isinstance(item, Choice | Step) and item.key in solution.values:
                value = with_unit(solution.values[item.key], item.unit, writing.figures_of(item))
                yield f"  {item.key:<14}{':=' if isinstance(item, Choice) else ' ='} {value:<20}{item.name}"
            elif isinstance(item, Check) and (verdict := solution.verdict_on(item)):
                said = f"{as_string(verdict.text)} {as_string(verdict.advice)}".strip()
                yield f"  [{verdict.status}] {notation.linear(verdict.row)}. {said}"
        yield ""
