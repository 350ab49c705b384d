from argparse import ArgumentParser
from typing import Any

from calculations.tables.people import Person
from calculations.tables.reading import Reading
from calculations.tables.rosters import read_roster
from calculations.variants.terminal import ImportCommand, save_roster


class Command(ImportCommand):
    help = "Load a group's list of students. Those already in the group are updated, not added again."
    read = staticmethod(read_roster)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--group", required=True, metavar="NAME", help="it is made if there is none")
        parser.add_argument("--teacher", metavar="LOGIN", help="whose group it is, or will be")

    def save(self, reading: Reading[Person], options: dict[str, Any]) -> str:
        return save_roster(reading, options["group"], options["teacher"])
