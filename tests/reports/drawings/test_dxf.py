import math
import re
from dataclasses import replace

import pytest

from tests.reports.drawings.reading import PAGE, drawn, dxf_files, dxf_of, measured, solved, texts_of


@pytest.fixture(scope="module", params=[(1, ""), (10, ""), (7, "1")], ids=["smallest", "largest", "method 1"])
def case(request):
    solution = solved(*request.param)
    return solution.values, dxf_files(solution)


def circles(document, diameter):
    found = document.modelspace().query("CIRCLE[layer=='OUTLINE']")
    return [circle.dxf.center for circle in found if math.isclose(2 * circle.dxf.radius, diameter)]


def test_each_file_passes_the_audit_in_millimetres_with_its_layers(case):
    for document in case[1].values():
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        assert document.header["$INSUNITS"] == 4
        used = {entity.dxf.layer for entity in document.modelspace()}
        assert used >= {"OUTLINE", "CENTRE", "HATCH", "DIMENSIONS", "TEXT", "FRAME"}
        assert [document.layers.get(name).dxf.lineweight for name in ("OUTLINE", "CENTRE")] == [60, 25]
        assert document.layers.get("CENTRE").dxf.linetype == "CENTER"
        assert {"Шевчук А. М.", "Ґудзь Є. Ї.", "Н.контр.", "гр. АТ-31"} <= set(texts_of(document))


def test_the_dimensions_measure_the_solutions_sizes(case):
    v, files = case
    installed = v["L_free"] - v["lam"]
    wanted = {
        "lining": [v["D"], v["d"], v["d_rivet"], 3.5 if v["D"] <= 325 else 4, 360 / v["z_rivets"]],
        "diaphragm": [*(2 * v[f"ds_{r}"] for r in "abce"), v["ds_h"], v["ds_H"], 360 / v["ds_n"]],
        "coil": [v["L_free"], v["D_n"], v["d_n"], v["D_n"] + v["d_n"], installed, installed - v["dl"]],
        "hub": [v["sp_D"], v["sp_d"], v["sp_l"], v["sp_b"]],
    }
    for key, sizes in wanted.items():
        found = [value for value, _label in measured(files[key])]
        assert [size for size in sizes if pytest.approx(size) not in found] == [], key


def test_every_figure_is_what_its_dimension_measures(case):
    for document in case[1].values():
        for value, label in measured(document):
            last = float(re.findall(r"[\d,]+", label)[-1].replace(",", "."))
            assert value == pytest.approx(360 / last if "/" in label else last, abs=0.0051), label


def test_a_details_figure_is_spelt_out_for_programs_that_ignore_its_factor(case):
    dimensions = case[1]["lining"].modelspace().query("DIMENSION")
    enlarged = [d.dxf.text for d in dimensions if d.override().get("dimlfac") != 1]
    assert len(enlarged) == 3
    assert "<>" not in "".join(enlarged)


def test_parts_are_at_their_true_size_with_every_hole_petal_and_spline(case):
    v, files = case
    (centre,) = circles(files["lining"], v["D"])
    holes = circles(files["lining"], v["d_rivet"])
    assert len(holes) == v["z_rivets"]
    assert sum((hole - centre).magnitude for hole in holes) / len(holes) == pytest.approx(
        (v["D"] + v["d"]) / 4
    )
    for key, radius, count in (("diaphragm", v["ds_e"], v["ds_n"]), ("hub", v["sp_D"] / 2, v["sp_z"])):
        assert (
            sum(math.isclose(arc.dxf.radius, radius) for arc in files[key].modelspace().query("ARC")) == count
        )


def test_the_coil_spring_is_wound_to_the_right(case):
    v, files = case
    ways = [
        line.dxf.end - line.dxf.start for line in files["coil"].modelspace().query("LINE[layer=='OUTLINE']")
    ]
    strands = [way for way in ways if math.isclose(abs(way.y), v["D_n"]) and abs(way.x) > 1e-6]
    # Only the far half shows in a section. There a right-hand helix rises to the right.
    assert len(strands) >= 6
    assert all(way.x * way.y > 0 for way in strands)


def test_a_persons_text_is_not_read_as_cad_codes():
    page = replace(PAGE, group="%%c \\U+0416\n0\nEOF")
    document = dxf_of(drawn(solved(1), page).sheets[0])
    assert "%%%%%%c \\ U+0416" in " ".join(texts_of(document))
    assert document.modelspace().query("DIMENSION")
