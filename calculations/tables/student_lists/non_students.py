"""Leaves out the items of a list that are not this group's students, each with its reason."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.tables.name_shapes import (
    is_initial,
    is_mistyped_name,
    is_surely_name,
    may_be_name,
    parts_of,
)
from calculations.tables.names import order_hint
from calculations.tables.people import LONGEST_NAME
from calculations.tables.problems import quoted

from .items import Item, Remark
from .several import GROUP_CODE
from .vocabulary import (
    GONE_HEADING,
    OFFICE,
    PRESENT,
    SENDER,
    STAFF_HEADING,
    is_gone,
    is_note,
    is_service,
    is_staff,
)


def _addressed(item: Item) -> bool:
    return "@" in item.cells.get("email", "")


def _leave_note(item: Item) -> None:
    item.leave_out(_("It is taken for a heading, a signature or a note."), note=True)


def _doubt(item: Item, message: str) -> None:
    item.remarks.append(Remark(message % {"name": quoted(item.name)}))


def _by_status(item: Item) -> None:
    for said in (*item.statuses, *item.asides, item.label):
        if is_gone(said):
            item.leave_out(_("The list says “%(text)s”.") % {"text": quoted(said)})
        elif is_staff(said) or STAFF_HEADING.fullmatch(said):
            item.leave_out(_("The role is “%(text)s”, not a student’s.") % {"text": quoted(said)})


def _doubt_statuses(items: Sequence[Item]) -> None:
    """Where the list says who studies, any other word in that place may say the opposite."""
    others = [item for item in items if not any(map(PRESENT.search, item.statuses))]
    if len(others) == len(items):
        return
    for item in (item for item in others if item.statuses):
        message = _("The list says “%(text)s” of “%(name)s”. Check that it is a student.")
        words = {"text": quoted(", ".join(item.statuses)), "name": quoted(item.name)}
        item.remarks.append(Remark(message % words))


def _is_wordy(item: Item) -> bool:
    """Words of a sentence, and not of a name. A name with a slip in it still has a known part."""
    name = item.name
    lost_letter = "\ufffd" in name or ("?" in name[:-1] and len(name.split()) < 4)
    # These are told as a name's faults, so that the teacher can correct them.
    faulty = lost_letter or not name.isprintable() or len(name) > LONGEST_NAME
    return not (may_be_name(name) or is_mistyped_name(name) or faulty)


def _by_words(item: Item, numbered: bool) -> None:
    name, said = item.name, [*item.unused, *item.statuses]
    if is_service(name) or (not _addressed(item) and not name and any(map(is_service, said[:4]))):
        item.leave_out(_("It is a service row of the export."), expected=True)
    elif not any(map(str.isalpha, name)) and not _addressed(item):
        item.leave_out(_("It holds no name."), note=True, expected=not any(map(str.isalpha, item.text)))
    elif SENDER.fullmatch(item.label):
        item.leave_out(_("It is the sender of the letter."))
    _by_status(item)
    if _addressed(item):
        if is_note(name) and (OFFICE.match(name) or not is_surely_name(name)):
            _leave_note(item)
        return
    out_of_line = numbered and item.number is None and any(map(is_note, said))
    heading = (is_gone(name) and not is_surely_name(name)) or STAFF_HEADING.fullmatch(name)
    letters = all(map(is_initial, parts_of(name)))  # «М. П.», or a letter over its part of the alphabet
    if OFFICE.search(item.label) or out_of_line or heading or letters or is_note(name) or _is_wordy(item):
        _leave_note(item)


def _by_headings(items: Sequence[Item]) -> None:
    """«Відраховані» or «Викладачі» speaks for the rows under it, and so does a group's name."""
    heading, groups = "", {}
    named: dict[int, str] = {}  # the last group named, in each half
    for item in items:
        if item.is_note and any(map(str.isalpha, item.text)):
            outside = STAFF_HEADING.fullmatch(item.text) or GONE_HEADING.fullmatch(item.text)
            heading = item.text if outside else ""
            if code := GROUP_CODE.search(item.text):
                named = (named if item.half else {}) | {item.half: code[0]}
            continue
        if heading:
            item.leave_out(_("It stands under “%(text)s”.") % {"text": quoted(heading)})
        groups[item.key] = named.get(item.half) or named.get(0, "")
    if len(set(groups.values()) - {""}) > 1:
        for item in items:
            item.groups = item.groups or [group for group in [groups.get(item.key)] if group]


def _is_abridged(item: Item) -> bool:
    return any(map(is_initial, parts_of(item.name)))


def _by_position(items: Sequence[Item], numbered: bool) -> None:
    """Before the first sure student and after the last, a row has to look like one of them."""

    def is_sure(item: Item) -> bool:
        own_mark = item.number is not None if numbered else is_surely_name(item.name)
        return not item.is_note and (own_mark or _addressed(item))

    sure = [at for at, item in enumerate(items) if is_sure(item)]
    if not sure or 2 * len(sure) < sum(not item.is_note for item in items):
        return
    abridged = any(_is_abridged(items[at]) for at in sure)
    capitals = any(items[at].name.isupper() for at in sure)
    for at, item in enumerate(items):
        signs = at > 0 and items[at - 1].is_note and OFFICE.search(items[at - 1].text)
        unlike = (_is_abridged(item) and not abridged) or (item.name.isupper() and not capitals)
        if item.reason or _addressed(item) or item.number is not None or item.unused:
            continue
        before, after = at < sure[0], at > sure[-1]
        unsure = numbered and not is_surely_name(item.name)
        out_of_place = (before or after) and (unlike or signs or unsure)
        if out_of_place or (before and " " not in item.name) or (signs and at == sure[-1] > 0):
            _leave_note(item)
        elif numbered:
            _doubt(item, _("“%(name)s” has no number. Check that it is a student."))
        elif (before or after) and item.name.count(" ") == 1 and not order_hint(item.name):
            _doubt(item, _("“%(name)s” may be a heading. Check that it is a student."))


def leave_out_non_students(items: Sequence[Item]) -> None:
    named = [item for item in items if not item.reason and may_be_name(item.name) and not is_note(item.name)]
    with_number = sum(item.number is not None for item in named)
    without = sum(item.number is None and is_surely_name(item.name) for item in named)
    numbered = with_number > 1 and with_number >= without
    for item in items:
        if not item.is_note:
            _by_words(item, numbered)
    _by_headings(items)
    _by_position(items, numbered)
    _doubt_statuses([item for item in items if not item.reason])
