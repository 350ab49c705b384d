import pytest

from calculations.models import Variant, VariantTable
from calculations.tables.variants import Row
from calculations.teaching.access import RefusedError
from calculations.variants import services
from calculations.variants.changes import plan_table
from tests.calculations.tables.files import A1

pytestmark = pytest.mark.django_db
ROWS = [Row(data | {"number": int(data["number"])}) for data in A1]


def held(table):
    return [variant.number for variant in table.variants.filter(held=True)]


def release(table, number):
    variant = table.variants.get(number=number)
    services.set_held(variant=variant, held=False, seen=services.row_digest(variant))


def test_both_shipped_tables_are_loaded_with_row_35_held():
    services.load_shipped_tables()
    a1, jetta = VariantTable.objects.all()
    assert ([variant.data for variant in a1.variants.all()], held(a1)) == (A1, [35])
    assert "n_springs" in jetta.variants.get().assumed


def test_a_restart_undoes_no_edit_and_brings_back_no_table():
    services.load_shipped_tables()
    a1, jetta = VariantTable.objects.all()
    services.rename_table(table=a1, name="Наша")
    services.delete_row(variant=a1.variants.get(number=40))
    release(a1, 35)
    services.delete_table(table=jetta)
    services.load_shipped_tables()
    assert ([table.name for table in VariantTable.objects.all()], Variant.objects.count()) == (["Наша"], 39)
    assert held(a1) == []


def test_importing_again_updates_and_keeps_what_the_file_lacks():
    services.import_table(rows=ROWS[:3], name="А")
    table, plan = services.import_table(rows=[ROWS[1], Row(A1[2] | {"m_a": 1500}), ROWS[3]], name="А")
    assert [change.kind for change in plan.changes] == ["same", "changed", "new"]
    assert [variant.data["m_a"] for variant in table.variants.all()] == [990, 1000, 1500, 1400]
    assert VariantTable.objects.count() == 1


def test_a_confirmed_row_stays_released_only_while_it_is_unchanged(table):
    release(table, 35)
    services.import_table(rows=ROWS, table=table)
    assert held(table) == []
    services.import_table(rows=[Row(A1[34] | {"M_emax": 2150})], table=table)
    assert held(table) == [35]


def test_no_change_to_a_table_alters_assigned_work(table, assignment):
    services.import_table(rows=[Row(A1[0] | {"m_a": 1234})], table=table)
    services.delete_table(table=table)
    assignment.refresh_from_db()
    assert assignment.data == A1[0]


def test_an_import_is_refused_if_the_table_changed_after_the_preview(table):
    previewed = plan_table(table, ROWS).digest
    services.import_table(rows=[Row(A1[0] | {"m_a": 1234})], table=table)
    with pytest.raises(RefusedError):
        services.import_table(rows=ROWS, table=table, previewed=previewed)
    assert table.variants.get(number=1).data["m_a"] == 1234
