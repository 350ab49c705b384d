from contextlib import ExitStack

import pytest
from django.conf import settings

from tests.installation import Installation, scratch_database


@pytest.fixture
def install(tmp_path):
    """install(**settings): a new, blank installation, on the kind of database that the suite runs on."""
    with ExitStack() as stack:
        folders = (tmp_path / f"installation-{number}" for number in range(99))

        def new(postgres=settings.POSTGRES_URL, **options):
            url = stack.enter_context(scratch_database(postgres))
            return stack.enter_context(Installation(next(folders), url, **options))

        yield new
