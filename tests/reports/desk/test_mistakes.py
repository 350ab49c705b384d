from django.urls import reverse

from calculations.marking.hints import SLIPS
from reports.desk.mistakes import tally
from tests.reports.desk.helpers import calculating, enrol, off, page_of
from tests.reports.helpers import reviewed, submitted


def test_steps_are_counted_with_their_reasons_and_the_worst_comes_first(teacher_client, lab):
    calculating(lab)
    one, two, three, four = (enrol(lab, f"Студент{n} Іван", n) for n in (1, 2, 3, 4))
    submitted(one, answers=off(one, "M_c", 1000))
    submitted(two, answers=off(two, "M_c", 0.001) | {"q": ""})
    submitted(three, answers={"M_c": "багато"})
    submitted(four)
    torque, pressure = tally(lab).steps
    assert (torque.anchor, torque.grave, torque.mild, torque.first, torque.out_of) == ("q-M_c", 2, 1, 2, 4)
    assert torque.why[0] == (str(SLIPS["power_of_ten"]), 2)
    assert (pressure.anchor, pressure.grave, pressure.mild) == ("q-q", 0, 1)
    page = page_of(teacher_client.get(reverse("desk:mistakes", args=[lab.pk])))
    assert page.xpath("//rect/@width")[:4] == ["50.0", "25.0", "0.0", "25.0"]


def test_in_the_design_mode_it_counts_checks_in_the_first_or_the_newest_versions(lab, teacher):
    works = [enrol(lab, f"Студент{n} Іван", 1) for n in range(3)]
    mended, _left = (submitted(work, choices={"beta": "4"}) for work in works[:2])
    submitted(works[2])
    reviewed(mended, teacher, accepted=False)
    submitted(works[0])

    def counts(**which):
        return {bar.anchor: (bar.grave, bar.mild, bar.out_of) for bar in tally(lab, **which).checks}

    assert (counts()["c-q"], counts()["q-range_beta"]) == ((1, 0, 3), (0, 1, 3))
    assert counts(first_versions=True)["c-q"] == (2, 0, 3)
    assert all(len(bar.why) == 1 for bar in tally(lab, first_versions=True).checks)
