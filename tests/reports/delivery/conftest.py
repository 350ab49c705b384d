import pytest

from reports.delivery import tasks


@pytest.fixture(autouse=True)
def files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT


@pytest.fixture
def rendered(monkeypatch):
    """The documents that the worker rendered. Its "PDF" is the repr, which is quick and telling."""
    documents = []

    def render(document, format):
        documents.append(document)
        return repr(document).encode()

    monkeypatch.setattr(tasks, "render", render)
    return documents
