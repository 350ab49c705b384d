"""Real processes, killed with no warning."""

import io
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException

import psutil
import pypdf

from tests.installation import wait_for
from tests.stream import Student, census, enrol
from tests.visitor import Visitor


def test_a_server_killed_during_submissions_loses_and_doubles_nothing(install):
    site = install()
    people = enrol(site, 16, "tasks")["students"]
    server = site.serve("--workers", "0")
    students = [Student(server.url, person) for person in people]
    for student in students:
        student.open_part("finish")
    saved, acknowledged, killing = [], [], threading.Lock()

    def hand_in(student):
        with suppress(OSError, HTTPException):
            student.save({"conclusions": student.conclusions})
            saved.append(student)
            student.submit()
            acknowledged.append(student.person["assignment"])
            if len(acknowledged) >= 3 and killing.acquire(blocking=False):
                server.kill()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(hand_in, students))

    stored = census(site)
    texts = {student.person["assignment"]: student.conclusions for student in students}
    assert 3 <= len(acknowledged) < 16
    assert set(acknowledged) <= {row["assignment"] for row in stored["submissions"]}
    assert all(stored["drafts"][str(s.person["assignment"])] == s.conclusions for s in saved)
    assert stored["called_submitted"] == len(stored["submissions"])
    for row in stored["submissions"]:
        whole = {"conclusions": texts[row["assignment"]], "stage": "submitted", "markings": 1}
        assert row == {"assignment": row["assignment"], "files": ["waiting"], **whole}

    # Nobody knows whether an unanswered request got through, so everyone sends theirs again.
    address = Visitor(site.serve("--workers", "0").url).address
    for student in students:
        student.address, student.form["conclusions"] = address, student.conclusions
        student.submit()
    assert sorted(row["assignment"] for row in census(site)["submissions"]) == sorted(texts)


def test_a_worker_killed_during_a_render_is_replaced_and_the_pdf_is_whole(install):
    site = install(CLUTCHLAB_LOG_LEVEL="info")
    [person] = enrol(site, 1, "tasks", submitted=True)["students"]
    server = site.start("serve", "--port", "0", "--web", "1")

    server.wait_to_say("make_file state=RUNNING")
    worker = psutil.Process(server.pid_that_said("make_file state=RUNNING"))
    worker.kill()
    server.wait_to_say("Ctrl+C")
    pdf = Student(server.url, person).download(f"/files/submissions/{person['submission']}.pdf")

    assert "The worker died while running" in server.output
    assert "Студент 1" in " ".join(
        pypdf.PdfReader(io.BytesIO(pdf), strict=True).pages[0].extract_text().split()
    )
    assert [path.read_bytes() for path in (site.data / "files").glob("*/*.pdf")] == [pdf]


def test_a_killed_web_process_is_replaced_and_none_outlives_the_server(install):
    server = install().serve("--web", "1", "--workers", "0")
    server.children()[0].kill()
    assert Visitor(server.url).get("/health").status == 200

    [successor] = server.children()
    server.process.kill()

    def gone():
        with suppress(psutil.NoSuchProcess):
            return successor.status() == psutil.STATUS_ZOMBIE
        return True

    assert wait_for(gone)
