from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from clutchlab.jobs.stored import SET_ASIDE_FOR
from clutchlab.ops import database, ownership
from clutchlab.ops.terminal import TerminalCommand


class Command(TerminalCommand):
    help = "Give the data folder and the bucket to this database, though they belong to another."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--yes", action="store_true", help="do it; without this, only say what follows")

    def handle(self, *, yes: bool, **options: Any) -> str:
        try:
            ownership.require_ours()
        except ownership.ForeignDataError:
            pass
        else:
            return _("The files belong to no other database, so there is nothing to adopt.")
        message = _(
            "Attachments and reports that this database doesn’t know: %(count)d. "
            "Once it adopts them, they are set aside, and deleted after %(days)d days."
        )
        self.stdout.write(message % {"count": len(ownership.unknown_files()), "days": SET_ASIDE_FOR.days})
        if not yes:
            raise CommandError(_("No data were changed. To go on, run “clutchlab adopt --yes”."))
        database.upgrade(self.stdout.write, adopting=True)
        return _("The files belong to this database.")
