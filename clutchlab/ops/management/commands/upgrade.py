from typing import Any

from django.utils.translation import gettext as _

from clutchlab.ops import database, folder
from clutchlab.ops.terminal import TerminalCommand


class Command(TerminalCommand):
    help = "Back up, migrate and load the shipped tables, as `serve` does when it starts."

    def handle(self, **options: Any) -> str:
        database.upgrade(self.stdout.write)
        folder.collect_static()
        return _("The database is up to date.")
