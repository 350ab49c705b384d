import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from clutchlab.accounts.models import User
from tests.reports.work.tab import text_of


@pytest.fixture
def send(student_client, assignment):
    User.objects.update(language="en")

    def post(name, content):
        address, file = reverse("attachments:box", args=[assignment.pk]), SimpleUploadedFile(name, content)
        return text_of(student_client.post(address, {"file": file}, headers={"HX-Request": "true"}).text)

    return post
