"""The publications that a report may cite. Each is cited for its subject, never for a page or a formula.

What a record lacks was not seen in a source, and must not be filled in.
"""

from .parts import Record

RECORDS = (
    Record("vehicles", "Основенко М. Ю., Сахно В. П. Автомобілі : навч. посіб. 1992. 344 с."),
    Record(
        "traction",
        "Сахно В. П., Безбородова Г. Б., Маяк М. М., Шарай С. М. Автомобілі: тягово-швидкісні властивості "
        "та паливна економічність. Київ : КВІЦ, 2004. 174 с.",
    ),
    Record(
        "ground_vehicles",
        "Wong J. Y. Theory of Ground Vehicles. 3rd ed. New York : John Wiley & Sons, 2001. 528 p.",
    ),
    Record(
        "clutches",
        "Shaver R. Manual Transmission Clutch Systems. Warrendale, PA : SAE International, 1997.",
    ),
    Record(
        "transmissions",
        "Naunheimer H., Bertsche B., Ryborz J., Novak W. Automotive Transmissions: Fundamentals, Selection, "
        "Design and Application. 2nd ed. Berlin ; Heidelberg : Springer, 2011. "
        "DOI: 10.1007/978-3-642-16214-5.",
    ),
    Record(
        "disc_springs",
        "Almen J. O., László A. The uniform-section disk spring. Transactions of the ASME. 1936. Vol. 58. "
        "P. 305–314.",
    ),
    Record("machine_parts", "Павлище В. Т. Основи конструювання та розрахунок деталей машин. 2003. 560 с."),
    Record(
        "cone_paper",
        "Сороківський О. І., Іванус Н. В. Вплив основних параметрів нових фрикційних муфт на її силові "
        "характеристики. Львівська політехніка.",
    ),
    Record(
        "form",
        "ДСТУ 3008:2015. Інформація та документація. Звіти у сфері науки і техніки. Структура та правила "
        "оформлювання. Київ : ДП «УкрНДНЦ», 2016. 26 с.",
    ),
)
