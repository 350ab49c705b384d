import pytest

from calculations.tables.headers import recognise
from tests.calculations.tables.files import A1, BODY, HEAD, KEYS, data, variants

TITLES = {
    "number": "№|№ з/п|N п/п|No.|#|Варіант|№ варіанта|Номер варианта|Variant|Variant number|Вар.",
    "vehicle": "Тип|Тип автомобиля|Vehicle type|Tип aвтoмoбіля|Тип АТЗ|Type of vehicle|Тип авто- мобіля",
    "duty": "Условия работы|Умови експлуатації|Operating conditions|Duty|Режим роботи",
    "m_a": "Повна маса, кг|Полная масса автомобиля, кг|Gross mass (kg)|Ma|m_a_kg|Маса"
    "|ПОВНА МАСА (M_A), КГ|m, кг|Gross vehicle weight, kg",
    "m_a:t": "Ма, т|Ма (т)|Ma [t]|Повна маса в тоннах|Gross mass, t|m_a, т",
    "M_emax": "Me max, Н·м|Memax, N*m|Максимальний крутний момент двигуна, Н∙м|Крутящий момент, Нм"
    "|Max torque, Nm"
    "|M, Нм|Peak torque|Максимальний обертовий момент, Н м",
    "M_emax:kgfm": "Ме max, кгс·м",
    "M_emax:kNm": "Ме max, кН·м",
    "N_emax": "Nе|Ne max|NEMAX|Максимальна потужність, кВт|Мощность двигателя, кВт|Peak power, kW|N, кВт",
    "N_emax:PS": "Nе mах, к.с.|Мощность, л. с.|Ne, PS",
    "N_emax:hp": "Power, hp",
    "n_N": "nN|NN|пN, об/хв|nN, мин⁻¹|n_N, rpm|ne, об/хв|n, хв-1|Частота обертання, об/хв|Engine speed, rpm"
    "|Частота обертання колінчастого вала при максимальній потужності, хв−1|Speed at peak power, rpm"
    "|Обороты при макс. мощности, об/мин|Rated speed, rpm|nN, хв??|RPM"
    "|nN, rpm|nN (rpm)",
    "n_N:rad/s": "nN, рад/с",
    "u_0": "u₀|U0|и0|uo|i0|Передаточне число головної передачі|Главная передача|Final drive ratio"
    "|Final drive",
    "u_p": "uр|up|Роздавальна коробка|Передаточное число раздаточной коробки|Transfer box ratio"
    "|Transfer case",
    "u_k": "uк|uk1|Перша передача|Передаточное число первой передачи|First gear ratio|1st gear"
    "|Передатне число коробки передач|Передаточне число 1-ї передачі|I передача",
    "r_k": "rк, м|Радіус кочення колеса, м|Радиус качения, м|Rolling radius, m|r, м|Wheel radius",
    "r_k:mm": "rk, мм|Радіус колеса (мм)|r_k, mm",
    "r_k:cm": "rk, см|rk, cm",
    "eta_t": "η|ηтр|?т|ККД трансмісії|КПД|Transmission efficiency|Коефіцієнт корисної дії|eta",
    "eta_t:%": "ККД, %",
    "z_m": "z m|Zм|Кількість пар тертя|Число поверхностей трения|Friction pairs|Number of friction surfaces",
    "n_springs": "п|n|П|п, шт.|Кількість пружин|Число нажимных пружин|Number of springs|Кількість пружин n",
    "z_rivets": "zз|Кількість заклепок|Кол-во заклёпок, шт.|Rivets|Number of rivets",
    "d_rivet": "dз, мм|Діаметр заклепки, мм|Диаметр заклепок|Rivet diameter, mm|Діаметр отвору під заклепку"
    "|Rivet dia. (mm)|Ø заклепки, мм",
    "engine": "Тип двигуна|Engine|Engine type|Паливо",
    "n_M": "nM|nм, хв-1|Частота при максимальному моменті, об/хв|Speed at peak torque, rpm",
    "gears": "Кількість передач|Число передач|Number of gears",
    "m_0": "m0, кг|Споряджена маса, кг|Curb mass, kg|Снаряженная масса|Маса порожнього автомобіля",
    "m_trailer": "Маса причепа, кг|Trailer mass",
    "kF": "kF|Фактор обтічності, Н·с²/м²",
    "v_max": "vmax, м/с|Top speed, m/s",
    "v_max:km/h": "Максимальна швидкість, км/год|Vmax, km/h",
}
OWN_UNITS = {"kg", "Nm", "kW", "rpm", "m/s", "drag", "pcs"}


def meaning(title):
    match = recognise(title)
    if match is None or not match.sure:
        return match
    own = OWN_UNITS | {"r_k": {"m"}, "d_rivet": {"mm"}}.get(match.key, set())
    return match.key if not match.measure or match.measure.code in own else match.meaning


@pytest.mark.parametrize("wanted", TITLES)
def test_a_column_is_known_by_its_many_names(wanted):
    titles = TITLES[wanted].split("|")
    assert {title: meaning(title) for title in titles} == dict.fromkeys(titles, wanted)


@pytest.mark.parametrize("case", [str, str.upper, str.lower, str.title])
def test_the_printed_header_and_our_keys_are_read_in_any_case(case):
    assert [meaning(case(title)) for title in HEAD] == KEYS
    assert [meaning(case(key)) for key in KEYS] == KEYS


@pytest.mark.parametrize(
    "title",
    ["Ма, пуд", "Ма, кН", "Ма, мм", "nN, с-1", "rk, ft", "d3, in", "Ме max, кВт", "Маса (m_a), ц", "u0, мм"],
)
def test_a_unit_that_cannot_be_converted_is_never_passed_over(title):
    assert recognise(title).odd_unit


@pytest.mark.parametrize("title", ["Примітка", "Марка", "Модель", "Студент", "Рік", "Comment", "кг", "м"])
def test_other_columns_are_not_taken_for_ours(title):
    assert recognise(title) is None


@pytest.mark.parametrize(
    "title",
    [
        *("Масса груза", "Payload mass", "Маса маховика", "Torque at peak power", "Момент тертя зчеплення"),
        *("Число пружин демпфера", "Тип зчеплення", "Type of drive"),
    ],
)
def test_a_like_quantity_of_another_part_is_not_taken_for_ours(title):
    assert recognise(title) is None


def test_a_lone_i_or_rpm_beside_other_words_names_no_column():
    assert recognise("i головної передачі").key == "u_0"
    assert recognise("Idle speed, rpm") is None


@pytest.mark.parametrize(
    ("title", "cell"), [("D, мм", "180"), ("Двигун", "ЗМЗ-53"), ("Тип КПП", "механічна")]
)
def test_an_extra_column_that_looks_like_ours_is_left_out_with_a_warning(title, cell):
    rows = [[*HEAD, title], [*BODY[0], cell]]
    assert data(rows) == A1[:1]
    assert title in variants(rows).warnings[0].message
