from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _

from clutchlab.ops import archive, privacy, schema
from clutchlab.ops.terminal import TerminalCommand, language, warn


def target_path(text: str) -> Path:
    """A closing slash promises a folder. If its disk is not mounted, the name must not go to a file."""
    if text.endswith(("/", "\\")) and not Path(text).is_dir():
        with language():
            raise ArgumentTypeError(_("There is no folder %(path)s.") % {"path": text})
    return Path(text)


class Command(TerminalCommand):
    help = "Write every row and file to one ZIP archive. It holds secrets. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        hint = "a new file, or a folder to put it in (default: backups/ in the data folder)"
        parser.add_argument("target", nargs="?", type=target_path, help=hint)

    def handle(self, *, target: Path | None, **options: Any) -> str:
        privacy.make_private()
        if not schema.applied():
            message = _("There is nothing to back up: no database is set up for %(path)s.")
            raise CommandError(message % {"path": settings.DATA_DIR})
        target = target or archive.default_target()
        if target.is_dir():
            target /= archive.stamped_name("clutchlab")
        if target.exists():
            raise CommandError(_("%(path)s exists already. Choose another name.") % {"path": target})
        if not target.parent.is_dir():
            raise CommandError(_("There is no folder %(path)s.") % {"path": target.parent})
        archive.write_backup(target, warn)
        archive.note_backup(target)
        return str(target.resolve())
