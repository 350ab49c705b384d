"""Deadline night: 300 students finish and submit within a minute, while the worker renders."""

import os
import random
import time
from concurrent.futures import ThreadPoolExecutor

from tests.installation import Installation, scratch_database
from tests.stream import Student, census, enrol

from .figures import Figure, latency, ms, percentile

STUDENTS = 300
ARRIVALS = 55  # seconds over which they come, which leaves the last one time to finish in the minute
THINKING = 0.5


def on_sqlite(folder):
    return measure(folder, "SQLite", "")


def on_postgres(folder):
    with scratch_database(os.environ["DATABASE_URL"]) as url:
        yield from measure(folder, "PostgreSQL", url)


def finish(student, start):
    """Arrivals don't wait for earlier students, so a slow server can't slow the load down."""
    time.sleep(max(0, start - time.monotonic()))
    student.nudge()
    time.sleep(THINKING)
    student.open_part("finish")
    time.sleep(THINKING)
    student.save({"conclusions": student.conclusions})
    time.sleep(THINKING)
    address = student.submit()
    if student.person["assignment"] % 10 == 0:
        assert student.submit() == address  # a double click
    student.expect("page", 200, student.get(address))


def measure(folder, name, database_url):
    with Installation(folder, database_url) as site:
        people = enrol(site, STUDENTS)["students"]
        server = site.serve()
        students = [Student(server.url, person) for person in people]
        for student in students:
            student.open_part("linings")
            student.log.clear()
        chance, opening = random.Random(1), time.monotonic() + 1
        with ThreadPoolExecutor(STUDENTS) as pool:
            runs = [
                pool.submit(finish, student, opening + chance.uniform(0, ARRIVALS)) for student in students
            ]
        took, errors = time.monotonic() - opening, [run.exception() for run in runs if run.exception()]
        server.kill()
        stored = census(site)["submissions"]

    found = sorted((row["assignment"], row["conclusions"]) for row in stored)
    intact = found == sorted((student.person["assignment"], student.conclusions) for student in students)
    pdfs = sum(row["files"] == ["ready"] for row in stored)
    log = [entry for student in students for entry in student.log]
    errors += [line for line in server.output.splitlines() if "ERROR" in line]
    result = (
        f"{len(log)} requests in {took:.0f} s, {len(errors)} errors, {len(stored)} submissions, "
        f"{pdfs} PDFs made meanwhile" + "".join(f"; {error}" for error in errors[:1])
    )
    yield Figure(
        f"300 students on {name}", result, "no error, nothing lost or doubled", intact and not errors
    )
    kinds = {kind: ms(percentile([s for k, s in log if k == kind])) for kind in ("save", "submit", "page")}
    note = f" (saves {kinds['save']}, submits {kinds['submit']}, pages {kinds['page']})"
    yield latency("Their requests", [seconds for _kind, seconds in log], 0.5, note)
