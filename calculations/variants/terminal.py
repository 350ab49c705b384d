"""What `import_variants` and `import_roster` share."""

import json
from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables.cells import words
from calculations.tables.people import Person
from calculations.tables.problems import Problem, Unreadable
from calculations.tables.reading import Chosen, Reading, read_best
from calculations.tables.sheets import Sheet, read_path
from calculations.tables.student_lists.items import Roster
from calculations.tables.variants import Row
from calculations.teaching.services import create_group
from clutchlab.accounts.models import Role, User
from clutchlab.site.errors import Forbidden
from clutchlab.site.locks import in_turn
from clutchlab.site.text import TextField

from .enrolment import academic_groups_of, import_roster
from .services import import_table
from .wording import summary


class ImportCommand(BaseCommand):
    requires_system_checks: list[str] = []
    read: Callable[[Sheet, Chosen], Reading[Any]]

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="CSV, TSV, XLSX, XLS, ODS or DOCX")
        parser.add_argument(
            "--sheet", type=int, metavar="N", help="which of the file's sheets or tables, from 1"
        )
        parser.add_argument("--dry-run", action="store_true", help="only read the file; needs no database")
        parser.add_argument("--json", action="store_true", help="print one JSON object")
        parser.add_argument("--lang", choices=("uk", "en"), default="uk")

    def save(self, reading: Reading[Any], options: dict[str, Any]) -> str:
        raise NotImplementedError

    def reader(self, options: dict[str, Any]) -> Callable[[Sheet, Chosen], Reading[Any]]:
        return self.read

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            reading = Reading[Any]()
            try:
                reading = self._read(options)
                outcome = _("Rows read: %(count)s. Nothing is saved.") % {"count": len(reading.rows)}
                if not reading.errors and not options["dry_run"]:
                    outcome = self.save(reading, options)
            except (Unreadable, Forbidden) as error:
                reading.errors.append(Problem(str(error)))
            if options["json"]:
                self.stdout.write(json.dumps(as_json(reading), ensure_ascii=False, indent=1))
            else:
                for warning in reading.warnings:
                    self.stdout.write(f"! {_line(warning, reading)}")
            if reading.errors:
                lines = [_("Nothing is imported."), *(_line(error, reading) for error in reading.errors)]
                raise CommandError("\n".join(lines))
            if not options["json"]:
                self.stdout.write(outcome)

    def _read(self, options: dict[str, Any]) -> Reading[Any]:
        sheets, number = read_path(options["file"]), options["sheet"]
        if number is not None and not 1 <= number <= len(sheets):
            raise Unreadable(_("--sheet must be from 1 to %(count)s for this file.") % {"count": len(sheets)})
        return read_best(self.reader(options), sheets, number - 1 if number else None)


def _line(problem: Problem, reading: Reading[Any]) -> str:
    column = reading.label_of(problem.column) if problem.line or problem.row else ""
    place = [_("Row %(line)s of the file") % {"line": problem.line}] if problem.line else []
    place += [f"№ {problem.row}"] if problem.row else []
    place += [_("column “%(title)s”") % {"title": column}] if column else []
    return f"{', '.join(place)}: {problem.message}" if place else problem.message


def as_json(reading: Reading[Any]) -> dict[str, Any]:
    items = reading.items if isinstance(reading, Roster) else []
    left_out = [
        {"line": item.line, "text": item.text, "reason": item.why} for item in items if not item.taken
    ]
    found = {
        "rows": [row.as_json() for row in reading.rows],
        "warnings": [
            {"row": problem.row, "message": problem.message, "line": problem.line}
            for problem in reading.warnings
        ],
        "errors": [
            {"row": problem.row, "column": problem.column, "message": problem.message, "line": problem.line}
            for problem in reading.errors
        ],
    }
    return found | ({"left_out": left_out} if left_out else {})


def _name(text: str, option: str, limit: int) -> str:
    try:
        return str(TextField(max_length=limit).clean(text))
    except ValidationError as error:
        raise Unreadable(f"{option}: {' '.join(error.messages)}") from None


def save_variants(reading: Reading[Row], name: str) -> str:
    table, plan = import_table(rows=reading.rows, name=_name(name, "--name", 200))
    held = [str(change.row.number) for change in plan.changes if change.held]
    note = _("Held until an administrator corrects or confirms them: %(numbers)s.") % {
        "numbers": ", ".join(held)
    }
    return f"{table.name}. {summary(plan)}" + (f"\n{note}" if held else "")


def _group(name: str, login: str | None) -> Group:
    teacher = User.objects.filter(username=login, role=Role.TEACHER).first() if login else None
    if login and teacher is None:
        raise Unreadable(_("No teacher has the login “%(login)s”.") % {"login": login})
    named = [group for group in Group.objects.order_by("pk") if words(group.name) == words(name)]
    found = [group for group in named if not teacher or group.teachers.contains(teacher)]
    found = [group for group in found if not group.archived] or found
    found = [group for group in found if group.name == name] or found
    if len(found) > 1:
        raise Unreadable(
            _("Several groups are called “%(name)s”. Say whose with --teacher.") % {"name": name}
        )
    if found:
        return found[0]
    return create_group(name=name, actor=teacher) if teacher else Group.objects.create(name=name)


@in_turn()
def save_roster(reading: Reading[Person], name: str, login: str | None) -> str:
    group = _group(_name(name, "--group", 80), login and _name(login, "--teacher", 150))
    plan = import_roster(
        group=group, people=reading.rows, actor=None, academic_groups=academic_groups_of(reading)
    )
    reading.warnings += plan.warnings
    if not group.teachers.exists():
        message = _("The group “%(name)s” has no teacher yet. An administrator gives it one under “Groups”.")
        reading.warnings.append(Problem(message % {"name": group.name}))
    return f"{group.name}. {summary(plan)}"
