"""No edit form lets a second person overwrite the first in silence."""

import pytest
from django.urls import reverse

from calculations.models import Lab
from calculations.teaching.access import RefusedError
from calculations.teaching.labs import update_lab
from clutchlab.accounts.models import Institution
from clutchlab.sso.models import Provider
from reports.lti.models import Platform
from tests.calculations.editions.helpers import drafted
from tests.tabs import Tab

# Who edits, the page, what it is the page of, a text field, and what that field refuses.
FORMS = [
    ("admin", "accounts:institution", "", "name", ""),
    ("admin", "accounts:teacher", "teacher", "last_name", ""),
    ("admin", "house:form", "", "organisation", "я" * 999),
    ("admin", "sso:provider", "provider", "name", ""),
    ("admin", "lti:platform", "platform", "client_id", ""),
    ("admin", "variants:settings", "table", "name", ""),
    ("teacher", "teaching:group_settings", "group", "name", ""),
    ("teacher", "teaching:student", "group student", "last_name", ""),
    ("teacher", "teaching:lab_edit", "lab", "title", ""),
    ("teacher", "editor:settings", "edition", "name", ""),
]


@pytest.fixture
def provider(db):
    address = "https://id.example.org/.well-known/openid-configuration"
    return Provider.objects.create(kind="other", slug="x", name="Вхід", discovery_url=address, client_id="1")


@pytest.fixture
def platform(db):
    return Platform.objects.create(issuer="https://moodle.example.org", client_id="tool", deployments=["1"])


@pytest.fixture
def edition(teacher):
    return drafted(teacher, "")


@pytest.fixture(params=FORMS, ids=lambda form: form[1])
def form(request):
    role, route, things, field, wrong = request.param
    client = request.getfixturevalue(f"{role}_client")
    keys = [request.getfixturevalue(thing).pk for thing in things.split()]
    Institution.objects.create(pk=1, name="Університет")
    return lambda: Tab.open(client, route, *keys), field, wrong


def test_the_second_save_is_refused_keeps_what_was_typed_and_may_be_repeated(form):
    page, field, _wrong = form
    first, second = page(), page()
    assert first.send(field, **{field: "Перший"}).moved_on
    refused = second.send(field, **{field: "Другий"})
    assert page().values(field)[field] == ["Перший"]
    assert "Нічого не збережено" in refused.complaints
    assert refused.values(field)[field] == ["Другий"]
    assert refused.send(field).moved_on
    assert page().values(field)[field] == ["Другий"]


def test_a_typing_mistake_does_not_hide_the_other_save(form):
    page, field, wrong = form
    first, second = page(), page()
    first.send(field, **{field: "Перший"})
    second.send(field, **{field: wrong}).send(field, **{field: "Другий"})
    assert page().values(field)[field] == ["Перший"]


def test_a_double_click_is_not_refused(form):
    page, field, _wrong = form
    click = page().filled(field, **{field: "Перший"})
    assert click().moved_on and click().moved_on


def test_the_refusal_quotes_what_would_be_replaced(admin_client, teacher):
    first, second = (Tab.open(admin_client, "accounts:teacher", teacher.pk) for _tab in range(2))
    first.send("email", email="new@example.org")
    assert "«new@example.org»" in second.send("email", last_name="Коваль").complaints


def test_the_report_forms_refusal_quotes_only_what_differs(admin_client):
    first, second = (Tab.open(admin_client, "house:form") for _tab in range(2))
    first.send("manual", manual="Посібник")
    refusal = second.send("manual", manual="Інший").complaints
    assert "«Посібник»" in refusal and refusal.count("У полі") == 1


@pytest.fixture
def row(admin_client, table):
    return lambda: Tab.open(admin_client, "variants:row", table.pk, 1)


def test_a_typing_mistake_in_a_variant_does_not_hide_the_other_save(row, table):
    first, second = row(), row()
    first.send("M_emax", M_emax="101")
    refused = second.send("M_emax", M_emax="сто").send("M_emax", M_emax="102")
    assert table.variants.get(number=1).data["M_emax"] == 101 and "«101»" in refused.complaints
    assert refused.send("M_emax").moved_on
    assert table.variants.get(number=1).data["M_emax"] == 102


def test_what_was_typed_for_a_deleted_variant_comes_back_as_a_new_one(row, table):
    page = row()
    table.variants.filter(number=1).delete()
    refused = page.send("M_emax", M_emax="102")
    assert "видалив цей варіант" in refused.complaints and not table.variants.filter(number=1)
    refused.send("M_emax")
    assert table.variants.get(number=1).data["M_emax"] == 102


def test_a_variant_corrected_meanwhile_is_not_deleted_unseen(row, table):
    first, second = row(), row()
    first.send("M_emax", M_emax="101")
    delete = reverse("variants:row_delete", args=[table.pk, 1])
    refused = second.send(delete)
    assert table.variants.filter(number=1)
    refused.send(delete)
    assert not table.variants.filter(number=1)


def test_a_lab_deleted_under_its_form_is_not_made_again(teacher, lab):

    Lab.objects.all().delete()
    with pytest.raises(RefusedError, match="видалено"):
        update_lab(lab=lab, fields={"title": "Нова"}, actor=teacher)
