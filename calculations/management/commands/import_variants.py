from argparse import ArgumentParser
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from calculations.tables.extra_columns import check_key, plain_datum
from calculations.tables.reading import Chosen, Reading
from calculations.tables.sheets import Sheet
from calculations.tables.variants import Row, read_variants
from calculations.variants.terminal import ImportCommand, save_variants


class Command(ImportCommand):
    help = "Load a variant table. Loading it again under the same name updates it."
    read = staticmethod(read_variants)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--name", help="the table to make or update (default: the file's name)")
        parser.add_argument(
            "--keep",
            action="append",
            default=[],
            metavar="KEY[=HEADER]",
            help="keep an extra numeric column under this key; may be repeated",
        )

    def reader(self, options: dict[str, Any]) -> Callable[[Sheet, Chosen], Reading[Row]]:
        extra = []
        for wish in options["keep"]:
            key, _equals, header = wish.partition("=")
            extra.append(replace(plain_datum(check_key(key)), name=header or key))
        return partial(read_variants, extra=extra)

    def save(self, reading: Reading[Row], options: dict[str, Any]) -> str:
        return save_variants(reading, options["name"] or Path(options["file"]).stem[:200])
