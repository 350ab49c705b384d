from argparse import ArgumentParser
from collections.abc import Callable
from functools import partial
from typing import Any

from calculations.tables.people import Person
from calculations.tables.reading import Chosen, Reading
from calculations.tables.rosters import read_roster, read_students
from calculations.tables.sheets import Sheet
from calculations.tables.student_lists.items import Corrections
from calculations.variants.known_people import staff_addresses
from calculations.variants.terminal import ImportCommand, save_roster


class Command(ImportCommand):
    help = "Load a group's list of students. Those already in the group are updated, not added again."
    read = staticmethod(read_roster)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--group", required=True, metavar="NAME", help="it is made if there is none")
        parser.add_argument("--teacher", metavar="LOGIN", help="whose group it is, or will be")
        parser.add_argument("--only-group", metavar="NAME", help="take only this one of the file's groups")
        parser.add_argument("--swap-names", action="store_true", help="swap the surnames and given names")
        parser.add_argument("--strict", action="store_true", help="import nobody if a cell can't be used")

    def reader(self, options: dict[str, Any]) -> Callable[[Sheet, Chosen], Reading[Person]]:
        corrections = Corrections(swap=options["swap_names"], group=options["only_group"])
        staff = set() if options["dry_run"] else staff_addresses()
        return partial(read_students, corrections=corrections, staff=staff, strict=options["strict"])

    def save(self, reading: Reading[Person], options: dict[str, Any]) -> str:
        return save_roster(reading, options["group"], options["teacher"])
