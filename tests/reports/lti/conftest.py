import pytest
from django.core.cache import cache

from clutchlab.accounts.models import Role
from reports.lti.models import Course, Identity, Key, Platform
from tests.reports.lti.mock_moodle import MockMoodle
from tests.reports.lti.server import http_server, key_pair


@pytest.fixture
def moodle():
    cache.clear()  # of tokens: a later server may get the same port
    mock = MockMoodle()
    with http_server(mock) as mock.url:
        yield mock


@pytest.fixture
def platform(db, moodle):
    private, public = key_pair("tool")
    Key.objects.create(private=private, public=public)
    return Platform.objects.create(
        issuer=moodle.url,
        client_id="tool",
        deployments=["1"],
        auth_url=f"{moodle.url}/mod/lti/auth.php",
        token_url=f"{moodle.url}/mod/lti/token.php",
        keys_url=f"{moodle.url}/mod/lti/certs.php",
    )


@pytest.fixture
def course(platform, lab, teacher):
    """Moodle's course 2 is the group of `lab`, and its user 3 is `teacher`."""
    Identity.objects.create(issuer=platform.issuer, sub="3", role=Role.TEACHER, user=teacher)
    return Course.objects.create(
        platform=platform, deployment="1", context="2", title="Автомобілі", group=lab.group
    )
