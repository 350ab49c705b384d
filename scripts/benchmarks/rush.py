"""Students who finish and submit at a given rate, against a real server."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from tests.stream import Student, enrol

from .figures import ms, percentile

THINKING = 0.5  # seconds between a student's steps


@dataclass
class Rush:
    students: list
    errors: list
    seconds: float

    @property
    def times(self):
        return [seconds for student in self.students for _kind, seconds in student.log]

    @property
    def p95(self):
        return percentile(self.times)

    def p95_of(self, kind):
        return ms(percentile([s for student in self.students for k, s in student.log if k == kind]))


def seated(site, server, count):
    """Students who are signed in, and have the first section's page open."""
    students = [Student(server.url, person) for person in enrol(site, count)["students"]]
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda student: student.open_part("linings"), students))
    for student in students:
        student.log.clear()
    return students


def finish(student):
    student.nudge()
    time.sleep(THINKING)
    student.open_part("finish")
    time.sleep(THINKING)
    student.save({"conclusions": student.conclusions})
    student.pause()
    time.sleep(THINKING)
    student.submission = student.submit()
    if student.person["assignment"] % 10 == 0:
        assert student.submit() == student.submission  # a double click
    student.expect("page", 200, student.get(student.submission))


def rush(students, rate):
    """Arrivals are random, and don't wait for earlier students, so a slow server can't slow the load."""
    chance, opening, runs = random.Random(1), time.monotonic(), []
    arrivals = sorted(chance.uniform(0, 60 * len(students) / rate) for _ in students)
    with ThreadPoolExecutor(len(students)) as pool:
        for student, arrival in zip(students, arrivals, strict=True):
            time.sleep(max(0, opening + arrival - time.monotonic()))
            runs.append(pool.submit(finish, student))
    errors = [repr(run.exception()) for run in runs if run.exception()]
    return Rush(students, errors, time.monotonic() - opening)
