import secrets
from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from clutchlab.jobs.worker import recover, run_pending
from clutchlab.ops import processes
from clutchlab.ops.terminal import TerminalCommand


class Command(TerminalCommand):
    help = "Make PDFs and ZIPs, and send mail. `serve` runs one worker already."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--once", action="store_true", help="do what is waiting, then stop")

    def handle(self, *, once: bool, **options: Any) -> None:
        if once:
            recover()
            run_pending()
            return
        self.stdout.write(_("The worker is running. Press Ctrl+C to stop."))
        self.stdout.flush()
        processes.worker(secrets.token_hex(8))
