"""Real processes, killed with no warning."""

import io
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPConnection, HTTPException

import psutil
import pypdf

from tests import mocks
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


def test_a_stop_during_submissions_answers_each_one_that_was_sent(install):
    site = install()
    people = enrol(site, 12, "tasks")["students"]
    server = site.serve("--workers", "0")
    connections = []
    for student in (Student(server.url, person) for person in people):
        student.open_part("finish")
        connections.append((student, HTTPConnection(student.address.netloc, timeout=120)))
    for student, connection in connections:
        student.send(connection, "POST", student.path, student.form | {"action": "submit"})

    assert server.stop() == 0
    assert [connection.getresponse().status for _student, connection in connections] == [302] * 12
    assert len(census(site)["submissions"]) == 12 and "ERROR" not in server.output


def test_a_silent_mail_server_holds_up_no_pdf(install):
    with mocks.silent() as port:
        site = install(CLUTCHLAB_SMTP_HOST="127.0.0.1", CLUTCHLAB_SMTP_PORT=str(port))
        letter = "send_later(to='a@example.org', subject='s', body='b')"
        site.python(f"from clutchlab.jobs.mail import send_later\nfor _ in range(100): {letter}")
        enrol(site, 1, "tasks", submitted=True)
        site.start("worker")

        # One after another, the letters would take a thousand seconds.
        assert wait_for(lambda: list(site.data.glob("files/submissions/*.pdf")))
