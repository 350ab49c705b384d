"""Every route, by GET and POST, as each kind of person."""

import re
from urllib.parse import urlencode

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from calculations.models import Group
from tests.routes.people import PEOPLE
from tests.routes.table import APPS, ROUTES, cases
from tests.routes.world import undone

WRITE = re.compile(r"\s*(INSERT|UPDATE|DELETE)", re.I)


def route_names(resolver, prefix=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from route_names(entry, f"{prefix}{entry.namespace}:" if entry.namespace else prefix)
        else:
            yield f"{prefix}{entry.name or entry.pattern}"


def test_the_table_lists_every_route_and_no_other():
    names = list(route_names(get_resolver()))
    assert len(names) == len(set(names)), "Two routes with one name would share a line of the table."
    assert set(names) == set(ROUTES)


def ask(world, person, method, address):
    client = world.client(person)
    with undone(), CaptureQueriesContext(connection) as queries:
        response = getattr(client, method)(address)
    return response, [query["sql"] for query in queries if WRITE.match(query["sql"])]


@pytest.mark.parametrize("app", APPS)
def test_a_route_serves_its_people_and_nobody_else(world, app):
    for name, case in cases(app):
        address = world.address(name, case)
        sign_in = f"{reverse('accounts:sign_in')}?{urlencode({'next': address}, safe='/')}"
        answers = {(p, m): ask(world, p, m, address) for p in PEOPLE for m in ("get", "post")}
        for (person, method), (response, writes) in answers.items():
            status, where = response.status_code, f"{method.upper()} {address} ({name}) as {person}"
            if person in case.allowed:
                assert status < 500, where
                assert response.get("Location") != sign_in, where
                assert min(answers[person, m][0].status_code for m in ("get", "post")) < 400, where
                continue
            assert not writes, where
            if person == "anonymous":
                assert response.get("Location") == sign_in, where
            elif status == 405:
                assert all(answers[p, method][0].status_code == 405 for p in case.allowed), where
            else:
                assert status == 404, where


def test_a_view_that_forgot_its_ownership_lookup_would_be_caught(world, monkeypatch):
    monkeypatch.setattr("calculations.teaching.group_views.own_group", lambda _, pk: Group.objects.get(pk=pk))
    with pytest.raises(AssertionError, match="as outsider"):
        test_a_route_serves_its_people_and_nobody_else(world, "teaching")
