"""Deadline night: 600 and 1,000 submissions a minute, and then more until the answers get slow."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from tests.installation import Installation, scratch_database, wait_for
from tests.stream import census

from .figures import FULL, SMOKE, Figure, ms
from .rush import rush, seated

LIMIT = 0.3  # seconds, for p95
MINUTE = 2 if SMOKE else 60
STEP = 1 if SMOKE else 10  # seconds at each higher rate
HIGHER = (1250,) if SMOKE else (1250, 1500, 2000, 2500, 3000)
WATCHED = 5 if SMOKE else 20  # seconds for which the worker's pace is timed


class Night:
    def __init__(self, site, database):
        self.site, self.database, self.server, self.rushes = site, database, site.serve(), []

    def students(self, rate, seconds):
        return seated(self.site, self.server, rate * seconds // 60)

    def run(self, students, rate):
        self.rushes.append(rush(students, rate))
        return self.rushes[-1]

    def processor_time(self):
        web = [child for child in self.server.children() if child.nice() == self.server.process.nice()]
        return sum(sum(child.cpu_times()[:2]) for child in web)

    def pdfs(self):
        return len(list(self.site.data.glob("files/submissions/*.pdf")))

    def hold(self, rate, required, students=None):
        students, before = students or self.students(rate, MINUTE), self.processor_time()
        run = self.run(students, rate)
        cost = (self.processor_time() - before) / len(students)
        result = (
            f"median {ms(median(run.times))}, p95 {ms(run.p95)} (submits {run.p95_of('submit')}); "
            f"{len(run.times):,} requests, {len(run.errors)} errors; {ms(cost)} of web CPU a student"
        )
        met = run.p95 < LIMIT and not run.errors
        target = f"p95 under {ms(LIMIT)}" if required else f"aim: p95 under {ms(LIMIT)}"
        return Figure(f"{rate:,} a minute on {self.database}", result, target, met if required else None)

    def hold_600(self):
        students = self.students(600, MINUTE)
        with ThreadPoolExecutor(1) as pool:
            asking = pool.submit(own_pdf_in_the_rush, students[len(students) // 3])
            yield self.hold(600, required=True, students=students)
            meanwhile, ended = self.pdfs(), time.monotonic()
        yield Figure("One student's PDF in the middle of it", f"{asking.result():.1f} s from click to file")
        yield self.catching_up(len(students), meanwhile, ended)

    def catching_up(self, total, meanwhile, ended):
        first, started = self.next_pdf(total)
        wait_for(lambda: time.sleep(0.2) or self.pdfs() >= total - 1 or self.seen_enough(started), 7200)
        last, now = self.next_pdf(total)
        each = (now - started) / (last - first)
        minutes = (now - ended + (total - last) * each) / 60
        how = "timed" if last >= total else f"projected from {last - first} PDFs"
        result = f"{meanwhile} made meanwhile; the rest {minutes:.1f} min later, at {each:.2f} s each ({how})"
        return Figure(f"The {total} PDFs, by one worker", result)

    def seen_enough(self, started):
        return not FULL and time.monotonic() - started > WATCHED

    def next_pdf(self, total):
        before = min(self.pdfs(), total - 1)
        wait_for(lambda: self.pdfs() > before)
        return self.pdfs(), time.monotonic()

    def break_it(self):
        """A step that ends with a queue couldn't have been held for long, and its p95 shows that."""
        found = [(600, self.rushes[0]), (1000, self.rushes[1])]
        for rate in HIGHER:
            if found[-1][1].p95 >= LIMIT:
                break
            found.append((rate, self.run(self.students(rate, STEP), rate)))
        steps = "; ".join(f"{rate:,}: {ms(run.p95)}" for rate, run in found)
        broke = next((f"at {rate:,}" for rate, run in found if run.p95 >= LIMIT), f"above {found[-1][0]:,}")
        yield Figure(f"Where p95 passes {ms(LIMIT)}", f"{broke} a minute ({steps})")

        rate = 2 * found[-1][0]
        run = self.run(self.students(rate, STEP), rate)
        result = (
            f"p95 {run.p95:.1f} s, slowest {max(run.times):.1f} s, {len(run.errors)} errors; "
            f"all were through after {run.seconds:.0f} s"
        )
        yield Figure(
            f"Overload: {rate:,} a minute for {STEP} s", result, "slower, and no error", not run.errors
        )

    def audit(self):
        """The server is killed, so only what it had really stored counts."""
        self.server.kill()
        found = sorted((row["assignment"], row["conclusions"]) for row in census(self.site)["submissions"])
        sent = sorted((s.person["assignment"], s.conclusions) for run in self.rushes for s in run.students)
        errors = [error for run in self.rushes for error in run.errors]
        errors += [line for line in self.server.output.splitlines() if "ERROR" in line]
        result = f"{len(found):,} of {len(sent):,}, {len(errors)} errors" + "".join(
            f"; {e}" for e in errors[:1]
        )
        return Figure(
            f"Stored on {self.database}", result, "none lost or doubled", found == sent and not errors
        )


def own_pdf_in_the_rush(student):
    address = wait_for(lambda: student.submission)
    return student.click(f"/files{address.rstrip('/')}.pdf")


def on_sqlite(folder):
    with Installation(folder) as site:
        night = Night(site, "SQLite")
        yield from night.hold_600()
        yield night.hold(1000, required=False)
        yield from night.break_it()
        yield night.audit()


def on_postgres(folder):
    with scratch_database(os.environ["DATABASE_URL"]) as url, Installation(folder, url) as site:
        night = Night(site, "PostgreSQL")
        yield night.hold(600, required=True)
        yield night.hold(1000, required=False, students=night.students(1000, MINUTE // 2))
        yield night.audit()
