"""An installation that version 0.1 has really run, and the proof that an upgrade leaves it whole."""

import json
import zipfile

from tests.stream import Student
from tests.visitor import Visitor

RELEASE = "40ac854779b36bb247871347e6cacd14b48f7705"
TEXT = "Чернетка, написана у версії 0.1 перед самим оновленням."
UNFINISHED = "print(Assignment.objects.get(student__username='student', lab__number=2).pk)"


def used_as_0_1(site):
    """The demo, with a stored PDF, a draft, people signed in and the other PDFs still in the queue."""
    site.data.mkdir(mode=0o755)
    server = site.serve("--demo", "--web", "1")
    people = {name: Visitor(server.url).sign_in(name, word) for name, word in server.logins().items()}
    pdf = people["student"].download("/files/submissions/1.pdf")
    assignment = int(site.run("shell", "-v0", "-c", UNFINISHED).stdout)
    student = Student(
        server.url, {"assignment": assignment, "session": people["student"].cookies["sessionid"]}
    )
    student.open_part("finish")
    student.save({"conclusions": TEXT})
    server.stop()
    backup = site.run("backup", "by-0.1.zip").stdout.strip()
    return {"people": people, "pdf": pdf, "assignment": assignment, "backup": backup}


def rows_of(archive, table):
    names, *rows = map(json.loads, archive.read(table).splitlines())
    return [dict(zip(names, row, strict=True)) for row in rows]


def assert_nothing_changed(before, after):
    """Every value of every row, every file and the key. Returns the number of rows."""
    count = 0
    with zipfile.ZipFile(before) as old, zipfile.ZipFile(after) as new:
        for name in set(old.namelist()) - {"manifest.json"}:
            if not name.startswith("rows/"):
                assert new.read(name) == old.read(name), name
                continue
            now = rows_of(new, name)
            for row in rows_of(old, name):
                assert any(row.items() <= other.items() for other in now), (name, row)
                count += 1
    return count


def check_upgraded(site, old):
    assert "Backed up before the upgrade" in site.run("upgrade").stdout
    count = assert_nothing_changed(old["backup"], site.run("backup", "upgraded.zip").stdout.strip())
    assert not [path for path in (site.data, *site.data.glob("*.sqlite3")) if path.stat().st_mode & 0o077]

    server = site.serve("--web", "1")
    teacher, student = (Visitor(server.url, **old["people"][name].cookies) for name in ("teacher", "student"))
    assert student.download("/files/submissions/1.pdf") == old["pdf"]
    assert "висновки обґрунтовано" in student.open("/submissions/1/")
    assert TEXT in student.open(f"/work/{old['assignment']}/?part=finish")
    for number in range(1, 11):
        assert "<math" in teacher.open(f"/submissions/{number}/report/")
        teacher.open(f"/submissions/{number}/review/")
    assert teacher.download("/files/submissions/10.pdf").startswith(b"%PDF")
    assert server.stop() == 0 and "ERROR" not in server.output, server.output
    return count
