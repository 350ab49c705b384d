from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.utils.translation import gettext as _

from clutchlab.ops import archive, ownership, schema
from clutchlab.ops.terminal import TerminalCommand, warn


class Command(TerminalCommand):
    help = "Bring a backup into an empty data folder or database, and up to this version."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive_file", metavar="ARCHIVE", type=Path)

    def handle(self, *, archive_file: Path, **options: Any) -> str:
        rows, files = archive.restore_backup(archive_file, warn)
        if schema.known() - schema.applied():
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        ownership.take_over(is_same_site=True)
        archive.note_backup(archive_file)
        return _("Restored. Rows: %(rows)d, files: %(files)d.") % {"rows": rows, "files": files}
