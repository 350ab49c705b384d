from argparse import ArgumentParser
from typing import Any

from clutchlab.ops.admins import admit
from clutchlab.ops.terminal import TerminalCommand


class Command(TerminalCommand):
    help = "Print a one-time sign-in code for an administrator, who is created if need be."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("login", nargs="?", default="admin", help="default: admin")

    def handle(self, *, login: str, **options: Any) -> str:
        return "\n".join(admit(login))
