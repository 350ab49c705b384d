"""Digests that earlier releases stored. Release 0.2 made each value here, and this file passes on it."""

import pytest
from django.urls import reverse

from calculations.editions import services as editions
from calculations.editions.errors import EditionError
from calculations.editions.models import StoredEdition
from calculations.models import Membership
from calculations.teaching import digests
from calculations.teaching.access import RefusedError
from calculations.variants import services as tables
from clutchlab.accounts.models import Role, User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import start
from clutchlab.jobs.worker import run_pending
from reports.work import typed

DRAFT, OF_THE_DRAFT = 'name = "Моя"\n', "88905e5b809c1ff4a1ac"
MEMBERS, OF_THE_MEMBERS = [901, 902], "d04a292f0b4aaf463dcfbf0cdbf92e96"


def test_the_released_functions_give_what_they_gave():
    assert editions.fingerprint(DRAFT) == OF_THE_DRAFT
    assert digests.digest(MEMBERS) == OF_THE_MEMBERS
    assert typed.digest({"b": 1, "a": "ї"}, [2.5]) == "3e1dc3661fca2a41"


@pytest.mark.parametrize(("members", "added"), [(MEMBERS, True), (MEMBERS[:1], False)])
def test_a_queued_list_is_saved_if_the_group_is_as_it_was(group, teacher, members, added):
    for pk in members:
        student = User.objects.create(pk=pk, username=f"s{pk}", role=Role.STUDENT, last_name=f"С{pk}")
        Membership.objects.create(group=group, student=student)
    entries = [[["Коваль", "Іван", "", ""], None, False]]
    arguments = {"group": group.pk, "entries": entries, "members": OF_THE_MEMBERS, "outcome": "Готово"}
    start("calculations.variants.roster_job.enrol", arguments, owner=teacher, title="Список", back_url="/")
    run_pending()
    assert group.memberships.filter(student__last_name="Коваль").exists() == added


@pytest.mark.parametrize(("draft", "published"), [(DRAFT, True), ('name = "Інша"\n', False)])
def test_a_stored_preview_publishes_the_draft_that_it_tried(teacher_client, teacher, table, draft, published):
    stored = StoredEdition.objects.create(owner=teacher, name="Моя", draft=draft)
    table.variants.exclude(number=1).delete()
    teacher_client.post(reverse("editor:ask_preview", args=[stored.pk]), {"table": table.pk})
    job = Job.objects.get()
    job.change(result=job.result | {"seen": OF_THE_DRAFT})
    teacher_client.post(reverse("editor:preview", args=[stored.pk, job.pk]))
    assert stored.versions.exists() == published


@pytest.mark.parametrize("caught", [editions.Conflict, EditionError])
def test_a_stale_edition_is_caught_by_its_released_names(teacher, caught):
    stored = StoredEdition.objects.create(owner=teacher, name="Інша", draft='name = "Інша"\n')
    with pytest.raises(caught):
        editions.publish(stored=stored, seen=OF_THE_DRAFT)


def test_a_stale_variant_is_caught_by_its_released_name(table):
    with pytest.raises(RefusedError):
        tables.set_held(variant=table.variants.get(number=1), held=True, seen="другий")
