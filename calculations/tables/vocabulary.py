"""What people call the columns of a variant table, and the words in its cells.

Everything here is compared after `cells.fold`, so case, punctuation and look-alike letters don't count.
"""

from dataclasses import dataclass

ASSUMED = "assumed"  # the column that lists a row's assumed values


@dataclass(frozen=True)
class Names:
    symbols: str  # whole words; the key itself is always one
    # Each phrase needs all of its parts. A part is the beginning of a word, with | between alternatives.
    phrases: tuple[str, ...] = ()
    loose: str = ""  # symbols that mean this column only beside a fitting unit or a phrase
    also: str = ""  # beginnings of other words that may stand in this header
    never: str = ""  # and of words that may not


_COUNT = "кільк|колич|кол|числ|number|count|no|#"
_MASS = "мас|mass|weight|ваг|вес"
_SPEED = "частот|оберт|оборот|speed|rpm|revol|швидкіст|скорост"
_POWER = "потужн|мощн|power"
_TORQUE = "момент|torque"
_RIVET = "заклеп|rivet"
_PARTS = "двигун|двигат|engine|зчеплен|сцеплен|clutch|коробк|трансм"
_GEARBOX = "коробк|кп|кпп|gearbox"

NAMES = {
    "number": Names(
        "# ## #пп Nпп no nr num var вар #вар",
        ("варіант|вариант|variant", "номер"),
        also="порядк|завдан|задан",
    ),
    "vehicle": Names(
        "тип type автомобіль автомобиль",
        ("тип|вид|клас|категор|type|kind|class авто|транспорт|атз|тз|тс|машин|vehicle|car",),
        also="засоб|средств",
        never=f"{_PARTS}|{_GEARBOX}|drive|привод|привід|кузов|body|пружин|наклад",
    ),
    "duty": Names(
        "",
        ("умов|услов|condition|duty", "режим робот|работ|експл|экспл"),
        also="робот|работ|експл|экспл|operat|work|service|дорож|road",
    ),
    "m_a": Names(
        "та GVW GVM",
        (_MASS,),
        loose="m",
        also="повн|полн|gross|full|total|laden",
        never=f"{_PARTS}|вантажу|груза|payload|cargo|маховик|flywheel|диск|disc|plate",
    ),
    "M_emax": Names(
        "Mmax Me Мкр Мкрmax Мкmax Мемакс Temax Tmax",
        (_TORQUE,),
        loose="M T",
        also="крут|оберт|вращ",
        never=f"{_POWER}|терт|трен|friction|інерц|инерц|inertia|опор|сопрот",
    ),
    "N_emax": Names("Nmax Nемакс Pemax Pmax Ne", (_POWER,), loose="N P Pe", never=_TORQUE),
    "n_N": Names(
        "nном nnom nP nNe nNmax nemaxN",
        (f"{_SPEED} {_POWER}", "частот|оберт|оборот", "engine|rated speed"),
        loose="n ne nmax nemax",
        also="вращ|колін|колен|вал|crank|shaft|rotat",
    ),
    "u_0": Names(
        "uо i0 iо uг iг uгп iгп uгл iгл", ("головн|главн|final|main|axle передач|drive|gear|ratio",)
    ),
    "u_p": Names(
        "uрк ip iрк uд uдк urk", ("роздат|роздав|раздат|додатков|дополнит|transfer",), also="box|case"
    ),
    "u_k": Names(
        "uk1 u1 ik ik1 i1 uкп uкп1 uI I_передача",
        ("перш|перв|first|1|1st передач|gear", f"передат|передав|ratio {_GEARBOX}"),
        also="ї|й",
    ),
    "r_k": Names(
        "rд rd rw",
        ("радіус|радиус|radius",),
        loose="r",
        also="коч|кач|колес|коліс|roll|wheel|динам|tyre|tire",
    ),
    "eta_t": Names(
        "ηт ηтр ηm η eta etaтр hт hтр nт nтр ккд кпд",
        ("efficien", "корисн|полезн"),
        also="трансм|transm|driveline|drivetrain|дії|действ",
    ),
    "z_m": Names(
        "zт zтр zμ",
        ("пар|поверх|pair|surface|face терт|трен|friction",),
    ),
    "n_springs": Names(
        "nпр zпр nspr",
        ("пружин|spring",),
        loose="n z",
        also="натиск|нажим|pressure|coil|цилінд",
        never="демпф|damper|відтиск|оттяж|return",
    ),
    "z_rivets": Names("z3 zзакл zriv nз", (f"{_COUNT} {_RIVET}", _RIVET), loose="z n", also="наклад|lining"),
    "d_rivet": Names(
        "d3 dзакл driv",
        (f"діам|диам|dia|ø {_RIVET}",),
        loose="d",
        also="отвор|отверс|hole|під|под|наклад|lining",
    ),
    "engine": Names(
        "двигун двигатель паливо топливо fuel", ("тип|вид|type двигун|двигат|engine|палив|топлив|fuel",)
    ),
    "n_M": Names("nMe nMmax", (f"{_SPEED} {_TORQUE}",), also="крут|вращ|колін|колен|вал|crank|shaft|rotat"),
    "gears": Names(
        "ng число_передач",
        ("кільк|колич|кол|number|count передач|ступен|gears",),
        also="forward|вперед|передн|ход",
    ),
    "m_0": Names("mо mсп", (f"споряд|снаряж|власн|собствен|порожн|curb|kerb|empty|unladen {_MASS}",)),
    "m_trailer": Names(
        "mпр mtr", (f"причеп|причіп|прицеп|trailer {_MASS}", "причеп|причіп|прицеп|trailer"), also="повн|полн"
    ),
    "kF": Names("", ("фактор|factor обтічн|обтекаем|drag|опор",), also="повітр"),
    "axle_share": Names(
        "kax",
        ("частк|доля|share ведуч|ведущ|driven|axle",),
        also="ваг|вес|weight|мас|вісь|ось|осі|оси|міст|мост|припад",
    ),
    "v_max": Names(
        "vamax vмакс vdes", ("макс|max|top|розрах|design швидкіст|скорост|speed",), loose="v", also="рух|движ"
    ),
    ASSUMED: Names("", ("припущ|допущ|assumed",), also="values"),
}

# Words that say nothing against a column: beginnings, and then whole words.
FILLER_STEMS = (
    "авто|двигун|двигат|engine|vehicle|макс|max|peak|номін|номин|rated|nominal|ефект|эффект|значен|value"
    "|параметр|характерист|показник|дані|данны|data|вихідн|исходн|зчеплен|сцеплен|clutch|переда|ratio|gear"
    f"|числ|кільк|колич|number|count|коеф|коэф|коробк|трансм|drive|відповід|соответ|{_GEARBOX}"
)
FILLER_WORDS = "of the at in on a per for при за на в у по з із для що кол во сть ть шт no # car"

OPTION_WORDS = {
    "vehicle": {
        "car": "легковий легкова легкове легковик легковой легковая легк л car passenger passenger_car",
        "truck": "вантажний вантажна вантажне вантажівка вант грузовой грузовая грузовик груз truck lorry "
        "heavy_truck light_truck cargo",
    },
    "duty": {
        "normal": "нормальні нормальний нормальна норм звичайні нормальные нормальный обычные normal",
        "heavy": "важкі важкий важка тяжкі тяжелые тяжелый heavy",
        "very_heavy": "дуже_важкі дуже_важкий дуже_важка дуже_тяжкі особливо_важкі надважкі д_важкі "
        "очень_тяжелые очень_тяжелый особо_тяжелые very_heavy extra_heavy",
    },
    "engine": {
        "petrol": "бензиновий бензин карбюраторний бензиновый карбюраторный petrol gasoline",
        "diesel": "дизельний дизель дизельный diesel",
    },
}
NONE_WORDS = "немає нема ні відсутня нет отсутствует none no n/a"
TOTAL_WORDS = "разом усього всього итого всего total sum середнє среднее average"
