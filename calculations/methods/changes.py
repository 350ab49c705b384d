"""The one way to make a method from another: replace, add or drop parts.

A change names a part by its address (`parts.address_of`). Whatever used that part then uses the new one.
"""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, fields, replace
from typing import Any, TypeAlias

from django.utils.translation import gettext

from .inputs import Datum
from .items import Law, Section, Step
from .linking import linked
from .method import Method
from .parts import MethodError, Question, Record, address_of

_SECTION_LISTS = ("items", "sizes", "summary", "otherwise")
_METHOD_LISTS = ("outline", "columns", "common", "presets", "control_questions", "records")
_HOME = {Section: "outline", Datum: "columns", Question: "control_questions", Record: "records"}


class Replace:
    """`Replace("q_min", default=0.18)` changes some fields; `Replace(part)` puts a whole part in."""

    def __init__(self, target: Any, /, **changed: Any) -> None:
        self.address = target if isinstance(target, str) else address_of(target)
        self.whole = None if isinstance(target, str) else target
        self.changed = changed


@dataclass(frozen=True)
class Add:
    """An item goes after or before another, or else to the end of `section`. Other parts go last."""

    part: Any
    _: KW_ONLY
    after: str = ""
    before: str = ""
    section: str = ""
    presets: tuple[str, ...] = ("project",)  # those that a new section joins


class Drop:
    """Each target is an address, or a class to drop every part of that kind."""

    def __init__(self, *targets: str | type) -> None:
        self.addresses = [target for target in targets if isinstance(target, str)]
        self.kinds = tuple(target for target in targets if isinstance(target, type))


Change: TypeAlias = Replace | Add | Drop


def derive(base: Method, key: str, name: str, changes: Iterable[Change], **own: Any) -> Method:
    """`own` sets other fields of the new method, such as its `task`. Raises MethodError."""
    draft = _Draft(base)
    for change in changes:
        match change:
            case Replace():
                draft.replace(change)
            case Add():
                draft.add(change)
            case Drop():
                draft.drop(change)
    own |= linked(draft.lists)
    return replace(base, key=key, name=name, **own)


class _Draft:
    """A method's lists while changes are made; nothing in it is linked or checked yet."""

    def __init__(self, base: Method) -> None:
        self.lists: dict[str, tuple[Any, ...]] = {name: getattr(base, name) for name in _METHOD_LISTS}
        self.parts = dict(base.addresses)

    def find(self, address: str) -> Any:
        if address not in self.parts:
            message = gettext("The method has no “%(key)s”.")
            raise MethodError(message % {"key": address[:60]}, address)
        return self.parts[address]

    def replace(self, change: Replace) -> None:
        old, changed = self.find(change.address), dict(change.changed)
        if isinstance(old, Step | Law) and "formula" in changed:
            if old.pattern and old.pattern.tied and isinstance(old, Step):
                # The step is a point on a curve, so the curve changes with it.
                self.replace(
                    Replace(old.pattern.source.key, formula=old.pattern.undo(changed.pop("formula")))
                )
            else:
                changed["pattern"] = None
        if unknown := changed.keys() - {field.name for field in fields(old)}:
            raise MethodError(f"{change.address} has no field {min(unknown)}", change.address)
        new = replace(change.whole or old, **changed) if changed else change.whole or old
        self._rewrite(lambda part: (new,) if address_of(part) == change.address else (part,))

    def add(self, change: Add) -> None:
        new, beside = change.part, change.after or change.before
        if address_of(new) in self.parts:
            raise MethodError(gettext("The key “%(key)s” is used twice.") % {"key": new.key}, address_of(new))
        home = _HOME.get(type(new))
        if beside:
            self._check_neighbour(new, self.find(beside))
            order = 1 if change.after else -1
            self._rewrite(lambda part: (part, new)[::order] if address_of(part) == beside else (part,))
        elif home:
            self.lists[home] += (new,)
            self._rewrite(lambda part: (part,))
        else:
            section = self.find(f"section:{change.section}")
            self.replace(Replace(address_of(section), items=(*section.items, new)))
        for key in change.presets if isinstance(new, Section) else ():
            preset = self.find(f"preset:{key}")
            self.replace(Replace(address_of(preset), sections=(*preset.sections, new.key)))

    def _check_neighbour(self, new: Any, neighbour: Any) -> None:
        in_a_section = any(neighbour in section.items for section in self.lists["outline"])
        home = _HOME.get(type(new))
        if not (neighbour in self.lists[home] if home else in_a_section):
            message = gettext("“%(key)s” can't stand beside “%(other)s”.")
            words = {"key": getattr(new, "key", ""), "other": neighbour.key}
            raise MethodError(message % words, address_of(new))

    def drop(self, change: Drop) -> None:
        gone = [self.find(address) for address in change.addresses]
        sections = {part.key for part in gone if isinstance(part, Section)}
        addresses = set(change.addresses)
        self._rewrite(
            lambda part: () if address_of(part) in addresses or isinstance(part, change.kinds) else (part,)
        )
        for preset in self.lists["presets"]:
            kept = tuple(key for key in preset.sections if key not in sections)
            self.replace(Replace(address_of(preset), sections=kept))

    def _rewrite(self, instead: Callable[[Any], tuple[Any, ...]]) -> None:
        """Put what `instead` gives in the place of each part."""
        self.parts = {}

        def rewritten(parts: Iterable[Any]) -> tuple[Any, ...]:
            found = tuple(within(new) for part in parts for new in instead(part))
            self.parts |= {address: part for part in found if (address := address_of(part))}
            return found

        def within(part: Any) -> Any:
            if not isinstance(part, Section):
                return part
            lists = {name: rewritten(getattr(part, name)) for name in _SECTION_LISTS}
            is_same = all(lists[name] == getattr(part, name) for name in _SECTION_LISTS)
            return part if is_same else replace(part, **lists)  # type: ignore[arg-type]

        self.lists = {name: rewritten(parts) for name, parts in self.lists.items()}
