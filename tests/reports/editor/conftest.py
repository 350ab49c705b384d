import pytest

from tests.calculations.editions.helpers import drafted


@pytest.fixture
def stored(teacher):
    """An edition with no differences yet."""
    return drafted(teacher, "")


@pytest.fixture
def client(client_for, teacher):
    """The teacher's, in English."""
    teacher.language = "en"
    teacher.save()
    return client_for(teacher)
