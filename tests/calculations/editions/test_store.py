import pytest
from django.db import transaction

from calculations.editions import services
from calculations.editions.models import Sharing, StoredEdition, Version
from calculations.method_store import may_see, method_for, methods_for, newer_than
from tests.calculations.editions.helpers import drafted, published


def allowed_pressure(key):
    return method_for(key).inputs["q_allow"].default.value


def publish(stored):
    stored.refresh_from_db()
    return services.publish(stored=stored, seen=services.fingerprint(stored.draft))


def set_pressure(stored, value):
    services.change(
        stored=stored, actor=stored.owner, edit=lambda e: e.with_entry("q_allow", {"value": value})
    )


def test_a_published_version_never_changes(teacher):
    stored = drafted(teacher, "[constants]\nq_allow = 0.25")
    first = publish(stored)
    assert publish(stored) == first
    set_pressure(stored, 0.3)
    second = publish(stored)
    assert (allowed_pressure(first.key), allowed_pressure(second.key)) == (0.25, 0.3)
    assert method_for(second.key).name == "Ours (v2)"
    assert (newer_than(first.key), newer_than(second.key)) == (second.key, "")


def test_a_draft_that_changed_since_its_preview_is_not_published(teacher):
    stored = drafted(teacher)
    seen = services.fingerprint(stored.draft)
    set_pressure(stored, 0.3)
    with pytest.raises(services.Conflict):
        services.publish(stored=stored, seen=seen)
    assert not Version.objects.exists()


def test_a_version_that_takes_a_lost_ones_row_is_not_mistaken_for_it(teacher):
    with transaction.atomic():
        lost = published(teacher, "[constants]\nq_allow = 0.25")
        assert allowed_pressure(lost) == 0.25
        transaction.set_rollback(True)
    assert allowed_pressure(published(teacher, "[constants]\nq_allow = 0.3")) == 0.3


def test_an_edition_is_its_owners_until_shared(teacher, outsider):
    key = published(teacher)
    assert [each for each, _label in methods_for(teacher)] == ["2", key]
    assert [each for each, _label in methods_for(outsider, keep="1")] == ["2", "1"]
    assert not may_see(outsider, key)
    services.share(stored=StoredEdition.objects.get(), sharing=Sharing.SHARED)
    assert key in dict(methods_for(outsider)) and may_see(outsider, key)


def test_a_labs_people_see_its_edition(assignment, teacher, colleague, classmate, outsider, admin):
    key = published(teacher)
    people = (assignment.student, colleague, admin, classmate, outsider)
    assert [may_see(person, key) for person in people] == [False, False, True, False, False]
    assignment.lab.method = key
    assignment.lab.save()
    assert [may_see(person, key) for person in people] == [True, True, True, False, False]
    assert not may_see(admin, "nothing")
