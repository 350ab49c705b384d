import pytest

from calculations.methods.inputs import InputError
from calculations.teaching.trial import sample, try_constants


def test_the_sample_is_the_weakest_and_the_strongest_of_each_kind():
    kinds = [("car", 120), ("car", 90), ("truck", 400), ("car", 100), ("car", 150)]
    rows = [{"vehicle": vehicle, "duty": "normal", "z_m": 2, "M_emax": torque} for vehicle, torque in kinds]
    assert [row["M_emax"] for row in sample(rows)] == [90, 150, 400]


def test_values_that_cannot_be_solved_with_name_the_variant_and_the_input(table):
    with pytest.raises(InputError, match="Варіант 1 не вдається") as refusal:
        try_constants(table.pk, ["coil"], {"G": 1})
    assert refusal.value.key == "G"


def test_a_row_that_never_solves_is_not_blamed_on_the_constants(table):
    row = table.variants.get(number=1)
    row.data["z_m"] = 3
    row.save()
    assert try_constants(table.pk, ["linings"], {"g": 9.8}) == []
