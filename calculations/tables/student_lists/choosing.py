"""Who of the people in a list is taken: one group of several, no teacher, and nobody twice."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from django.utils.translation import gettext as _

from calculations.tables.cells import fold
from calculations.tables.problems import Problem, quoted
from clutchlab.site.text import alphabetical

from .items import Item, Remark, Roster


def leave_out_staff(items: Sequence[Item], addresses: Collection[str]) -> None:
    for item in items:
        if item.person and item.person.email and item.person.email in addresses:
            item.leave_out(_("The address is a teacher’s or an administrator’s."))


def _fill_groups_down(items: Sequence[Item]) -> None:
    """A group may be written only once, beside its first student."""
    named = [tuple(item.groups) for item in items if item.groups]
    if items and items[0].groups and len(set(named)) == len(named) <= len(items) / 2:
        for above, item in pairwise(items):
            item.groups = item.groups or above.groups


def pick_group(roster: Roster, wanted: str | None, own_name: str) -> None:
    """With nothing said, the file's group of the same name as ours is taken, if it has one."""
    _fill_groups_down([item for item in roster.items if item.person])
    people = [item for item in roster.items if item.taken]
    groups = sorted({group for item in people for group in item.groups}, key=alphabetical)
    name = own_name if wanted is None else wanted
    picked = next((group for group in groups if name and fold(group) == fold(name)), "")
    if wanted and not picked:
        roster.errors.append(Problem(_("The file has no group “%(name)s”.") % {"name": quoted(wanted)}))
    if len({frozenset(map(fold, item.groups)) for item in people}) < 2:
        return
    roster.groups, roster.group = groups, picked
    for item in people:
        if picked and fold(picked) not in map(fold, item.groups):
            item.leave_out(_("Not in the group “%(name)s”.") % {"name": quoted(picked)})
        elif not item.groups:
            message = _("“%(name)s” is in no group, and may be a teacher.")
            item.remarks.append(Remark(message % {"name": quoted(str(item.person))}))
    shared = set.intersection(*(set(map(fold, item.groups)) for item in people if item.groups))
    if not picked and not shared:
        message = _("The file lists several groups (%(groups)s). Everyone in it will join this one.")
        roster.warnings.append(Problem(message % {"groups": quoted(", ".join(groups))}))


def settle_repeats(items: Sequence[Item], is_log: bool, ticked: Collection[str]) -> None:
    """In a log, such as a meeting's attendance or a form's replies, a repeated name is one person."""
    by_name: dict[str, Item] = {}
    by_address: dict[str, Item] = {}
    for item in items:
        if item.person is None or item.reason:
            continue
        person, name = item.person, " ".join(sorted(map(fold, str(item.person).split())))
        owner, namesake = by_address.get(person.email), by_name.get(name)
        words = {"name": quoted(str(person)), "email": person.email}
        again = owner and owner.person and sorted(str(owner.person).split()) == sorted(str(person).split())
        logged = is_log and (owner or (namesake and not person.email)) and item.key not in ticked
        if (first := owner or namesake) and (again or (owner and owner is namesake) or logged):
            item.leave_out(_("Already listed in row %(line)s.") % {"line": first.line})
            continue
        if owner:
            message = _("The address %(email)s is already someone else’s, in row %(line)s.")
            item.remarks.append(Remark(message % (words | {"line": owner.line}), "email", fault=True))
            item.person = replace(person, email="")
        elif person.email:
            by_address[person.email] = item
        if namesake:
            message = _("“%(name)s” is in the list more than once, and is taken for different students.")
            item.remarks.append(Remark(message % words, "last_name"))
        by_name.setdefault(name, item)
