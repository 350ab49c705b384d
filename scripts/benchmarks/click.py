"""From a click on a draft's PDF to the file, with and without the rendering ahead."""

import time
from statistics import median

from tests.installation import Installation

from .figures import SMOKE, Figure
from .rush import seated

ROUNDS = 1 if SMOKE else 3
# Seconds between the page's asking ahead and the click.
CASES = {"nothing made ahead": None, "half a second into the pause": 0.5, "after a pause of 4 s": 4}


def measure(folder):
    with Installation(folder) as site:
        students = seated(site, site.serve(), 1 + ROUNDS * len(CASES))
        timed_click(students.pop(), None)  # the worker loads its libraries
        for case, pause in CASES.items():
            seconds = [timed_click(students.pop(), pause) for _ in range(ROUNDS)]
            result = f"median {median(seconds):.2f} s, slowest {max(seconds):.2f} s"
            target = ("under 0.5 s", median(seconds) < 0.5) if pause == 4 else ()
            yield Figure(f"Click to a draft's PDF: {case}", result, *target)


def timed_click(student, pause):
    student.open_part("finish")
    student.save({"conclusions": student.conclusions})
    if pause:
        student.pause()
        time.sleep(pause)
    return student.click(f"/files/drafts/{student.person['assignment']}.pdf")
