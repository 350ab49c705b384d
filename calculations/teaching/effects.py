"""What a change does to each student, found by comparing their labs before and after it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from typing import Any, Self

from .outlooks import Outlook
from .twins import data_key


@dataclass
class Effect:
    """On one student in one lab."""

    student: int
    lab: int
    before: list[Outlook]  # two where two pieces of work meet
    after: Outlook | None
    losses: list[str] = field(default_factory=list)  # their keys; preview_page words them
    notes: list[str] = field(default_factory=list)  # sentences that took solving, so made with no lock held

    @property
    def rivals(self) -> list[Outlook]:
        """Where two grades meet, the work that has them. The teacher picks one."""
        graded = [each for each in self.before if each.grade is not None]
        return graded if len({each.grade for each in graded}) > 1 else []

    @property
    def shown(self) -> object:
        """All that the teacher confirms. A new row's key differs at each try, and a pick is still to come."""
        after = self.after and replace(self.after, assignment=0)
        if after and self.rivals:
            after = replace(after, grade=None, points=None)
        return _as_json(after), [_as_json(each) for each in self.before]

    def as_json(self) -> dict[str, Any]:
        outlooks = {"before": [_as_json(each) for each in self.before], "after": _as_json(self.after)}
        return vars(self) | outlooks

    @classmethod
    def from_json(cls, kept: Mapping[str, Any]) -> Self:
        before = [_from_json(each) for each in kept["before"]]
        after = _from_json(kept["after"]) if kept["after"] else None
        return cls(**{**kept, "before": before, "after": after})


_MOMENTS = ("due", "extension")


def _as_json(outlook: Outlook | None) -> dict[str, Any] | None:
    if outlook is None:
        return None
    fields = asdict(outlook)
    return fields | {name: fields[name].isoformat() for name in _MOMENTS if fields[name]}


def _from_json(kept: Mapping[str, Any]) -> Outlook:
    moments = {name: datetime.fromisoformat(kept[name]) for name in _MOMENTS if kept[name]}
    return Outlook(**{**kept, **moments})


def compare(
    before: Iterable[Outlook], after: Iterable[Outlook], students: Mapping[int, int], labs: Mapping[int, int]
) -> list[Effect]:
    """Those who would notice. `students` and `labs` say whose, and where, the work of each is afterwards."""
    earlier: dict[tuple[int, int], list[Outlook]] = defaultdict(list)
    for each in before:
        earlier[students.get(each.student, each.student), labs.get(each.lab, each.lab)].append(each)
    later = {(each.student, each.lab): each for each in after}
    effects = []
    for student, lab in sorted(earlier.keys() | later.keys()):
        effect = Effect(student, lab, earlier[student, lab], later.get((student, lab)))
        effect.losses = list(dict.fromkeys(_losses(effect)))
        if effect.losses or _is_noticed(effect):
            effects.append(effect)
    return effects


def _is_noticed(effect: Effect) -> bool:
    if len(effect.before) != 1 or effect.after is None:
        return True
    # A new task is a loss to those who have begun, and nothing to the rest.
    return replace(effect.before[0], task=effect.after.task, twins=effect.after.twins) != effect.after


def _losses(effect: Effect) -> Iterator[str]:
    new = effect.after
    for old in effect.before:
        if old.extension and not (new and new.extension and new.extension >= old.extension):
            yield "extension"
        if old.begun and new is None:
            yield "taken_back"
        if old.begun and new:
            yield from _of_work(old, new)
            yield from _of_results(old, new)
    if new is None:
        return
    if sum(bool(old.versions) for old in effect.before) > 1:
        yield "versions"
    if set(new.twins) - {twin for old in effect.before for twin in old.twins}:
        yield "twin"
    if new.lacks and not any(old.lacks for old in effect.before):
        yield "lacks"


def _of_work(old: Outlook, new: Outlook) -> Iterator[str]:
    if old.visible and not new.visible:
        yield "hidden"
    elif new.visible and old.way_in and not new.way_in:
        yield "way_in"
    if not old.editable:
        return
    if old.assignment != new.assignment and old.draft:
        yield "set_aside"
    elif data_key(old.data) != data_key(new.data):
        yield "draft" if old.draft else "read"
    if not new.editable:
        return
    if old.task != new.task:
        yield "task"
    if new.due and (old.due is None or new.due < old.due):
        yield "deadline"


def _of_results(old: Outlook, new: Outlook) -> Iterator[str]:
    if new.late and not old.late:
        yield "late"
    if old.grade is not None and (new.grade is None or new.grade < old.grade):
        yield "grade"
    if old.defence and old.defence != new.defence:
        yield "defence"
    if old.versions == new.versions and (old.score, old.marks) != (new.score, new.marks):
        yield "marks"
