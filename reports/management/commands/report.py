from argparse import ArgumentParser
from dataclasses import fields
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from calculations.management.options import add_solve_options, solution_from, variant_from
from reports.document.form import KINDS
from reports.document.model import TitlePage
from reports.render.files import LANGUAGES, OutputError, check_target, write_solution
from reports.render.pdf import PangoMissingError

TITLE_FIELDS = [field.name for field in fields(TitlePage) if field.name != "variant"]


class Command(BaseCommand):
    help = "Write a variant's worked report as PDF, HTML or Word."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_solve_options(parser)
        parser.add_argument("--lang", choices=LANGUAGES, default="uk")
        parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.pdf|.html|.docx")
        parser.add_argument("--draft", action="store_true", help="mark the report as a draft")
        parser.add_argument("--form", choices=KINDS, default="lab", help="a lab report or a course project")
        parser.add_argument(
            "--brief", action="store_true", help="the data, the working and the conclusions alone"
        )
        parser.add_argument("--frames", action="store_true", help="put forms 2 and 2а round the text")
        parser.add_argument(
            "--manual", default="", metavar="TEXT", help="the department's manual, cited first"
        )
        title_page = parser.add_argument_group("title page")
        for name in TITLE_FIELDS:
            title_page.add_argument(f"--{name.replace('_', '-')}", default="", metavar="TEXT")

    def handle(self, *args: Any, **options: Any) -> None:
        page = TitlePage(**{name: options[name] for name in TITLE_FIELDS})
        target = Path(options["output"])
        with translation.override(options["lang"]):
            try:
                check_target(target)
                variant = variant_from(options)
                solution = solution_from(options, variant)
                look = {name: options[name] for name in ("form", "frames", "draft", "manual", "brief")}
                write_solution(
                    solution, target, language=options["lang"], page=page, assumed=variant.assumed, **look
                )
            except (OutputError, PangoMissingError) as error:
                raise CommandError(str(error)) from error
        for warning in variant.warnings:
            self.stderr.write(f"! {warning}")
        self.stdout.write(str(target))
