"""One of everything that an address can name."""

from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.test import Client
from django.urls import reverse


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@dataclass
class World:
    things: dict[str, Any]
    sessions: dict[str, str]

    def client(self, person):
        """A new one each time, so that signing out or a message doesn't reach the next request."""
        client = Client(raise_request_exception=False)
        if person != "anonymous":
            client.cookies["sessionid"] = self.sessions[person]
        return client

    def address(self, name, case):
        """An argument is the name of a thing, or else stands for itself."""
        return reverse(name, args=[self.things.get(word, word) for word in case.args.split()]) + case.query
