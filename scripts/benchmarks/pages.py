"""Single requests to a real server that has nothing else to do."""

from tests.installation import Installation
from tests.stream import Student, enrol
from tests.visitor import Visitor

from .figures import SMOKE, Figure, inside, latency

ROUNDS, GROUP, VARIANTS = (2, 30, 10) if SMOKE else (100, 300, 40)
MAKE_PDF = """
from reports.delivery.tasks import make_file
from reports.models import StoredFile
make_file.call(StoredFile.objects.get(submission={}).pk)
"""


def visits(group, drafting):
    person, writer = group["students"][0], drafting["students"][0]
    return {
        "A stored PDF": (person["session"], f"/files/submissions/{person['submission']}.pdf"),
        "A student's home page": (person["session"], "/work/"),
        "A student's submission": (person["session"], f"/submissions/{person['submission']}/"),
        "A student's design page": (writer["session"], f"/work/{writer['assignment']}/?part=linings"),
        "The desk for 300 students": (group["teacher"], f"/labs/{group['lab']}/"),
    }


def measure(folder):
    with Installation(folder) as site:
        drafting = enrol(site, VARIANTS)
        small, large = enrol(site, GROUP // 10, submitted=True), enrol(site, GROUP, submitted=True)
        for group in (small, large):
            site.python(MAKE_PDF.format(group["students"][0]["submission"]))
        few = inside(site, "queries", list(visits(small, enrol(site, VARIANTS // 10)).values()))
        many = inside(site, "queries", list(visits(large, drafting).values()))

        server = site.serve("--workers", "0")
        for (work, (session, path)), queries in zip(visits(large, drafting).items(), many, strict=True):
            visitor = Visitor(server.url, sessionid=session)
            responses = [visitor.get(path) for _ in range(ROUNDS + 10)][10:]
            assert {response.status for response in responses} == {200}, work
            yield latency(work, [response.seconds for response in responses], 0.1, f", {queries} queries")
        counts = f"{', '.join(map(str, few))} against {', '.join(map(str, many))}"
        yield Figure("Their queries in a group a tenth of the size", counts, "the same", few == many)
        yield from live_updates([Student(server.url, person) for person in drafting["students"]])


def live_updates(students):
    """Every variant's own student moves one choice, so no answer is in a cache."""
    for part in ("linings", "diaphragm"):
        for student in students:
            student.log.clear()
            student.open_part(part)
            student.nudge()
            student.nudge()
        seconds = [seconds for student in students for name, seconds in student.log if name == "save"]
        yield latency(f"A live update: {part}", seconds, 0.15)
