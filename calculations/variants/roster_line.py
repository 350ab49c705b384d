"""One row of a roster's preview."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculations.tables.student_lists.items import Item
from calculations.tables.student_lists.naming import FIELDS
from calculations.teaching.academic_groups import code_among
from clutchlab.accounts.models import User
from clutchlab.site.stale import digest

from .group_matching import same_email
from .roster_plan import NEW_ACCOUNT, Entry


@dataclass(frozen=True)
class Line:
    item: Item
    names: list[str]  # for its fields; a row that names nobody has none
    remarks: list[str]
    entry: Entry | None
    own_groups: dict[int, list[str]]  # the names of the teacher's groups that each student is in

    @property
    def fields(self) -> list[tuple[str, str, str]]:
        labels = [_("Surname"), _("Given name"), _("Patronymic"), _("Email")]
        return list(zip(FIELDS, labels, self.names, strict=False))

    @property
    def academic_group(self) -> str:
        return self.entry.academic_group if self.entry else ""

    @property
    def unread(self) -> str:
        """The row's other cells."""
        groups = [group for group in self.item.groups if not (self.academic_group and code_among([group]))]
        return " · ".join([*groups, *self.item.statuses, *self.item.unused])

    @property
    def account(self) -> int:
        return self.entry.student.pk if self.entry and self.entry.student else NEW_ACCOUNT

    @property
    def choices(self) -> list[tuple[int, str]]:
        """A member of the group who is known by their address needs no choosing."""
        if self.entry is None or self.item.person is None:
            return []
        certain = self.entry.old and same_email(self.item.person, self.entry.old) and not self.entry.joins
        return [] if certain else [(account.pk, self._label(account)) for account in self.entry.candidates]

    def _label(self, account: User) -> str:
        """Only the teacher's own groups are named."""
        groups = self.own_groups.get(account.pk, ())
        return f"{account.short_name} ({', '.join(groups)})" if groups else account.full_name

    @property
    def shown(self) -> dict[str, Any]:
        state = digest(self.entry.state) if self.entry else ""
        return {"taken": self.item.taken, "names": self.names, "account": self.account, "state": state}
