import math

import numpy as np
import pytest
from django.utils import translation

from calculations.formula.text import fill, plain
from calculations.methods.pictures import Area, Chart, Curve, Moment, Panel, Point
from reports.plots.axes import scale_for
from reports.plots.layout import lay_out
from reports.plots.panel import pen_of
from reports.plots.placing import spread
from reports.plots.sheet import THIN, WHITE
from tests.reports.plots.helpers import collisions, hidden_by_a_legend, label_of, lines_of, texts

X, Y = fill("$t$, s"), fill("$M_c$, N·m")


def chart(*curves, **more):
    return lay_out(Chart((Panel(X, Y, curves, **more),)))


def test_a_curve_passes_through_its_values_as_the_axes_number_them():
    curve = Curve((0, 4, 10), (0, 300, 700))
    sheet = chart(curve)
    (line,) = lines_of(sheet, pen_of(curve))
    assert line[1] == pytest.approx(
        (label_of(sheet, "4").box.centre[0], label_of(sheet, "300").box.centre[1]), abs=0.1
    )


def test_a_right_hand_curve_is_read_on_the_right_hand_axis():
    power = Curve((0, 5, 10), (0, 3000, 5500), line="dashed", right=True)
    sheet = chart(Curve((0, 10), (0, 0.7)), power, right_label=plain("W"))
    (line,) = lines_of(sheet, pen_of(power))
    number = label_of(sheet, "3000").box
    assert number.left > line[-1, 0]
    assert line[1, 1] == pytest.approx(number.centre[1], abs=0.1)


@pytest.mark.parametrize(("language", "half", "negative"), [("uk", "0,5", "−0,2"), ("en", "0.5", "−0.2")])
def test_axes_use_the_languages_decimal_mark_and_a_true_minus(language, half, negative):
    with translation.override(language):
        assert {half, negative} <= set(texts(chart(Curve((0, 1), (-0.3, 0.4)))))


@pytest.mark.parametrize(
    ("values", "most", "ticks"),
    [
        ([3, 47], 5, [0, 10, 20, 30, 40, 50]),
        ([0.1 + 0.2], 3, [0, 0.1, 0.2, 0.3]),
        ([-12, 30], 4, [-20, 0, 20, 40]),
        ([0], 2, [0, 0.5, 1]),
        ([math.nan, math.inf, 2], 2, [0, 1, 2]),
    ],
)
def test_a_scale_has_round_ticks_that_hold_the_values(values, most, ticks):
    assert scale_for(values, most).ticks == pytest.approx(ticks)


def test_a_count_has_no_fractions_on_its_axis():
    numbers = texts(chart(Curve((1, 2, 3), (100, 200, 300), marked=True)))
    assert {"1", "2", "3"} <= set(numbers)
    assert not any("," in number for number in numbers if number[0].isdigit())


def test_a_curve_breaks_where_it_has_no_value():
    curve = Curve((0, 1, 2, 3, 4), (1, 2, math.nan, 2, 1))
    assert [len(line) for line in lines_of(chart(curve), pen_of(curve))] == [2, 2]


def test_a_legend_goes_under_a_panel_that_has_no_room_for_it():
    zigzag = Curve(tuple(range(41)), (0, 9.4) * 20 + (0,), plain("zigzag"))
    crowded, roomy = chart(zigzag), chart(Curve((0, 1), (0, 1), plain("zigzag")))
    assert label_of(crowded, "zigzag").box.top < label_of(crowded, "t, s").box.bottom
    assert label_of(roomy, "zigzag").box.bottom > label_of(roomy, "t, s").box.top


def test_points_and_moments_that_coincide_are_each_labelled_clear_of_the_others():
    points = tuple(Point(5, 5, plain(name)) for name in ("installed", "released", "worn"))
    moments = (Moment(2, plain("first")), Moment(2.01, plain("second")))
    sheet = chart(Curve((0, 10), (0, 10)), points=points, moments=moments)
    assert {"installed", "released", "worn", "first", "second"} <= set(texts(sheet))
    assert collisions(sheet) == []


def test_eighteen_gears_are_all_numbered():
    speeds = np.linspace(0.2, 1, 30)
    curves = [
        Curve(tuple(30 * speeds / u), tuple(u * (1 - (speeds - 0.6) ** 2)), tag=f"g{gear}")
        for gear, u in enumerate(np.geomspace(12, 1, 18), 1)
    ]
    sheet = chart(*curves)
    assert {curve.tag for curve in curves} <= set(texts(sheet))
    assert collisions(sheet) == []


def test_panels_with_one_x_label_share_one_axis():
    upper, lower = Curve((0, 4), (0, 1)), Curve((0, 4, 10), (0, 1, 1), line="dashed")
    sheet = lay_out(Chart((Panel(X, Y, (upper,)), Panel(X, Y, (lower,)))))
    assert texts(sheet).count("t, s") == 1
    assert lines_of(sheet, pen_of(upper))[0][1, 0] == lines_of(sheet, pen_of(lower))[0][1, 0]


@pytest.mark.parametrize("y", [(0, 0), (1e-40, 2e-40), (-1e15, 1e300), (math.nan, math.inf), (5, 5 + 1e-13)])
def test_degenerate_data_still_gives_a_chart(y):
    sheet = chart(Curve((1, 1), y, plain("a"), tag="1"), areas=(Area((1, 1), (0, 0), y, plain("b")),))
    assert 100 < sheet.page.width <= 170.001
    assert sheet.page.height < 125


def test_crowded_labels_are_spread_evenly_about_where_they_belong():
    assert spread([10, 50, 10, 10], [4] * 4) == pytest.approx([6, 50, 10, 14])


def test_the_eye_of_these_tests_sees_a_covered_line_and_a_covered_label():
    sheet = chart(Curve((0, 10), (0, 10)))
    middle = lines_of(sheet)[-1].mean(axis=0)
    sheet.text("one", middle)
    sheet.text("two", middle)
    assert set(collisions(sheet)) == {("one", "two"), ("one", "a line"), ("two", "a line")}
    assert not hidden_by_a_legend(sheet)
    sheet.shape(np.add([(-9, -3), (9, -3), (9, 3), (-9, 3)], middle), THIN, WHITE)
    assert hidden_by_a_legend(sheet)
