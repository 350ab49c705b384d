import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from calculations.management.options import add_solve_options, method_from, solution_from, variant_from
from calculations.marking.answer_file import as_json, as_lines, checked_tolerance, history_of, read_sheet
from calculations.marking.marker import mark
from calculations.marking.tolerance import DEFAULT
from calculations.methods.inputs import InputError


class Command(BaseCommand):
    help = "Mark a student's answers to a variant."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_solve_options(parser)
        parser.add_argument(
            "--answers",
            type=Path,
            required=True,
            metavar="FILE",
            help='JSON: {"choices": {key: value}, "answers": {key: "as typed"}, "earlier": {key: value}}',
        )
        parser.add_argument("--tolerance", type=float, default=DEFAULT, help="in per cent (default: 2)")
        parser.add_argument("--lang", choices=("uk", "en"), default="uk")
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            try:
                sheet = read_sheet(options["answers"], method_from(options))
                tolerance = checked_tolerance(options["tolerance"])
            except InputError as error:
                raise CommandError(str(error)) from error
            variant = variant_from(options)
            solution = solution_from(options, variant, sheet.choices)
            marks = mark(solution, sheet.answers, tolerance, history_of(sheet, solution.method))
            for warning in variant.warnings:
                self.stderr.write(f"! {warning}")
            if options["json"]:
                self.stdout.write(json.dumps(as_json(marks, sheet.answers), ensure_ascii=False, indent=1))
            else:
                self.stdout.write("\n".join(as_lines(marks, sheet.answers)))
