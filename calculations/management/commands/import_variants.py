from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from calculations.tables.reading import Reading
from calculations.tables.variants import Row, read_variants
from calculations.variants.terminal import ImportCommand, save_variants


class Command(ImportCommand):
    help = "Load a variant table. Loading it again under the same name updates it."
    read = staticmethod(read_variants)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--name", help="the table to make or update (default: the file's name)")

    def save(self, reading: Reading[Row], options: dict[str, Any]) -> str:
        return save_variants(reading, options["name"] or Path(options["file"]).stem[:200])
