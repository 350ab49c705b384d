from argparse import ArgumentParser
from typing import Any

from clutchlab.ops.server import default_web_processes, serve
from clutchlab.ops.terminal import TerminalCommand, between


class Command(TerminalCommand):
    help = "Set up or upgrade the database, then run the site and its worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("--demo", action="store_true", help="add sample people and labs, and print their logins")
        add("--port", type=between(0, 65535), default=8000, metavar="N", help="default 8000; 0 picks one")
        add("--host", default="127.0.0.1", help="the address to listen on (default %(default)s)")
        web = default_web_processes()
        add("--web", type=between(1, 64), default=web, metavar="N", help=f"web processes (default {web})")
        add("--workers", type=between(0, 64), default=1, metavar="N", help="worker processes (default 1)")

    def handle(self, *, host: str, port: int, demo: bool, web: int, workers: int, **options: Any) -> None:
        serve(host=host, port=port, demo=demo, web=web, workers=workers)
