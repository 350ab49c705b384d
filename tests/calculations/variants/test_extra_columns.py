import io
import json

import pytest
from django.core.management import call_command
from django.urls import reverse

from calculations.formula import units as u
from calculations.methods.inputs import Datum
from calculations.models import VariantTable
from calculations.tables.problems import Unreadable
from calculations.tables.variants import read_table_file
from tests.calculations.tables.files import A1, BODY, HEAD, data, text
from tests.calculations.variants.test_pages import IMPORT, confirm, edit, stored, upload

LEVER = Datum("l_lever", "l_в", "довжина важеля", u.MM, possible=(10, 500))


def table_with(title, *cells):
    return text([[*HEAD, title], *([*row, cell] for row, cell in zip(BODY, cells, strict=False))])


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "table.csv").write_text(content, "utf-8")
        return tmp_path / "table.csv"

    return save


@pytest.mark.parametrize(
    ("title", "cell"),
    [("l_lever", "85"), ("lв, мм", "85"), ("Довжина важеля (см)", "8,5"), ("Lever (l_lever), m", "0.085")],
)
def test_a_given_datum_is_found_and_converted(saved, title, cell):
    rows = read_table_file(saved(table_with(title, cell, "-")), extra=[LEVER]).rows
    assert [row.data for row in rows] == [A1[0] | {"l_lever": 85}, A1[1]]


@pytest.mark.parametrize(("title", "cell"), [("l_lever", "5"), ("l_lever", "довгий"), ("l_lever, кг", "85")])
def test_its_values_and_unit_are_checked(saved, title, cell):
    with pytest.raises(Unreadable):
        read_table_file(saved(table_with(title, cell)), extra=[LEVER])


def test_the_command_keeps_a_column_under_a_key(saved):
    path, out = saved(table_with("Запас ходу", "1,25")), io.StringIO()
    call_command("import_variants", path, "--dry-run", "--json", "--keep", "k_x=Запас ходу", stdout=out)
    assert json.loads(out.getvalue())["rows"] == [A1[0] | {"k_x": 1.25}]


def test_a_kept_column_is_stored_shown_edited_and_exported(admin_client):
    preview = upload(admin_client, IMPORT, table_with("Запас ходу", "1,25", "2").encode())
    refused = confirm(admin_client, IMPORT, preview, column_16="extra", key_16="m_a")
    assert "вбудованого стовпця" in refused.text and not VariantTable.objects.exists()
    confirm(admin_client, IMPORT, confirm(admin_client, IMPORT, refused, key_16="seen"))
    table = VariantTable.objects.get()
    assert stored(table) == [A1[0] | {"seen": 1.25}, A1[1] | {"seen": 2}]
    assert "1,25" in admin_client.get(reverse("variants:detail", args=[table.pk])).text

    edit(admin_client, table, 1, new_key="b", new_value="-3")
    edit(admin_client, table, 2, extra_seen="")
    assert stored(table) == [A1[0] | {"seen": 1.25, "b": -3}, A1[1]]
    for format in ("csv", "xlsx"):
        assert data(admin_client.get(reverse("variants:export", args=[table.pk, format])).content) == stored(
            table
        )


@pytest.mark.parametrize("typed", [{"new_key": "b"}, {"new_key": "2b", "new_value": "1"}, {"new_value": "1"}])
def test_a_bad_new_column_saves_nothing(admin_client, table, typed):
    assert "new_key" in edit(admin_client, table, 1, **typed).context["form"].errors
    assert stored(table) == A1
