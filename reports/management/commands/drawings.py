from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from calculations.management.options import add_solve_options, solution_from, variant_from
from reports.document.form import KINDS, Form
from reports.document.model import TitlePage
from reports.drawings.files import write_drawings
from reports.drawings.sheets import make_drawings
from reports.render.files import OutputError

from .report import TITLE_FIELDS


class Command(BaseCommand):
    help = "Write a variant's part drawings as a PDF, or as a ZIP with one DXF a sheet."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_solve_options(parser)
        parser.add_argument("--lang", choices=("uk", "en"), default="uk")
        parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.pdf|.zip")
        parser.add_argument("--form", choices=KINDS, default="lab", help="whose designation the sheets carry")
        block = parser.add_argument_group(
            "title block", "as for report; a sheet shows the institution, group, student and teacher"
        )
        for name in TITLE_FIELDS:
            block.add_argument(f"--{name.replace('_', '-')}", default="", metavar="TEXT")

    def handle(self, *args: Any, **options: Any) -> None:
        page = TitlePage(variant=str(options["variant"]), **{name: options[name] for name in TITLE_FIELDS})
        target = Path(options["output"])
        with translation.override(options["lang"]):
            variant = variant_from(options)
            drawings = make_drawings(solution_from(options, variant), page, Form(options["form"]))
            try:
                write_drawings(drawings, target)
            except OutputError as error:
                raise CommandError(str(error)) from error
        for warning in (*variant.warnings, *drawings.problems):
            self.stderr.write(f"! {warning}")
        self.stdout.write(str(target))
