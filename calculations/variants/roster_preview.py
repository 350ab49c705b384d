"""A roster's preview: each row of the file, beside what would become of it."""

from dataclasses import astuple, replace
from functools import cached_property
from typing import cast

from django.http import QueryDict

from calculations.models import Group, Membership
from calculations.tables.name_shapes import is_surely_name
from calculations.tables.people import Person
from calculations.tables.problems import quoted
from calculations.tables.student_lists.items import Item, Roster
from clutchlab.accounts.models import User
from clutchlab.site.stale import digest

from .enrolment import academic_groups_of
from .preview import Preview
from .roster_edits import Edits
from .roster_job import members_digest
from .roster_line import Line
from .roster_plan import plan_roster


class RosterPreview:
    def __init__(self, preview: Preview[Person], edits: Edits, group: Group, teacher: User) -> None:
        self.preview, self.edits, self.teacher = preview, edits, teacher
        self.roster = cast(Roster, preview.reading)
        self.taken = [item for item in self.roster.items if item.taken]
        places = {item.key: at for at, item in enumerate(self.taken)}
        self.accounts = {places[key]: pk for key, pk in edits.accounts.items() if key in places}
        self.academic_groups = academic_groups_of(self.roster)
        plan = plan_roster(group, self.roster.rows, teacher, self.accounts)
        self.plan = plan.with_academic_groups(self.academic_groups)
        meanings = [column.meaning for column in self.roster.columns]
        self.layout = digest(
            (self.roster.sheet, meanings, edits.swap, self.roster.group, members_digest(group))
        )

    def _names(self, item: Item) -> list[str]:
        if item.is_note:
            return []
        if item.key in self.edits.names:
            return self.edits.names[item.key]
        if item.person:
            return list(astuple(item.person))
        return [quoted(item.name), "", "", quoted(item.cells.get("email", ""))]

    @cached_property
    def lines(self) -> list[Line]:
        entries = {item.key: entry for item, entry in zip(self.taken, self.plan.entries, strict=True)}
        said: dict[str, list[str]] = {}
        for warning in self.plan.warnings:
            said.setdefault(self.taken[(warning.row or 1) - 1].key, []).append(warning.message)
        own_groups: dict[int, list[str]] = {}
        places = Membership.objects.filter(group__teachers=self.teacher)
        for student, name in places.values_list("student", "group__name"):
            own_groups.setdefault(student, []).append(name)
        lines = []
        for item in self.roster.items:
            remarks = [item.reason] if item.reason else [item.worded(remark) for remark in item.remarks]
            lines.append(
                Line(
                    item,
                    self._names(item),
                    remarks + said.get(item.key, []),
                    entries.get(item.key),
                    own_groups,
                )
            )
        return lines

    @property
    def general_warnings(self) -> list[str]:
        return [problem.message for problem in self.roster.warnings if problem.line is None]

    @property
    def columns_are_clear(self) -> bool:
        return not self.roster.errors and not self.general_warnings

    @property
    def left_out(self) -> int:
        return sum(not item.taken for item in self.roster.items)

    @property
    def doubtful(self) -> int:
        return sum(line.item.taken and bool(line.remarks) for line in self.lines)

    @property
    def token(self) -> str:
        rows = {line.item.key: line.shown for line in self.lines}
        return replace(self.edits, layout=self.layout, rows=rows).token

    @property
    def is_plain(self) -> bool:
        """Whether every row is beyond doubt a student's name, with nothing left out or guessed."""
        whole = all(
            item.taken and is_surely_name(item.name) and not item.unused for item in self.roster.items
        )
        return whole and not self.roster.warnings and not self.roster.errors

    def _is_as_seen(self, line: Line, posted: QueryDict) -> bool:
        item, shown = line.item, self.edits.rows.get(line.item.key)
        if shown is None or item.taken != (f"take_{item.key}" in posted):
            return False
        if line.entry is None or line.shown["state"] == shown["state"]:
            return line.names == shown["names"] or not any(remark.fault for remark in item.remarks)
        # A row that was just corrected or ticked needs no second look, unless that finds another account.
        asked = self.edits.accounts.get(item.key, shown["account"])
        touched = line.names != shown["names"] or not shown["taken"] or asked != shown["account"]
        sound = bool(shown["names"]) and not any(remark.fault for remark in item.remarks)
        return touched and sound and line.account == asked

    def is_as_seen(self, posted: QueryDict) -> bool:
        """Whether saving would do only what the page showed, with the teacher's own changes."""
        same = self.layout == self.edits.layout and len(self.lines) == len(self.edits.rows)
        return same and all(self._is_as_seen(line, posted) for line in self.lines)
