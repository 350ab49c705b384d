"""Installs the wheel, and the last commit by its git URL, outside the checkout, and uses them.

Each goes into a new environment, where it must do the main job, and over a used 0.1, which it must upgrade.
"""

import io
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pypdf

from tests.installation import ROOT, Installation
from tests.stream import Form, Student
from tests.upgrading import RELEASE, check_upgraded, used_as_0_1
from tests.visitor import Visitor

PINS = ("--constraint", ROOT / "scripts" / "requirements" / "run.txt")
WORDS = "Зчеплення передає момент двигуна з потрібним запасом."


def run(*command):
    subprocess.run([str(part) for part in command], check=True, stdin=subprocess.DEVNULL)


def build_wheel(folder):
    """By way of the source archive, so that it is known to be complete too."""
    pip = (sys.executable, "-m", "pip", "wheel", "-qq", "--no-deps", "--no-build-isolation")
    run(sys.executable, "-m", "hatchling", "build", "--target", "sdist", "--directory", folder)
    run(*pip, "--wheel-dir", folder, next(folder.glob("*.tar.gz")))
    wheel = next(folder.glob("*.whl"))
    packed = set(zipfile.ZipFile(wheel).namelist())
    for source in (path for top in ("templates", "static", "fixtures") for path in (ROOT / top).rglob("*")):
        assert source.is_dir() or f"clutchlab/assets/{source.relative_to(ROOT).as_posix()}" in packed, source
    return wheel


def install(folder, requirement):
    """Only the declared dependencies are installed, so one that is used but not declared shows here."""
    venv = folder / "venv"
    if not venv.exists():
        run(sys.executable, "-m", "venv", "--without-pip", venv)
    run(sys.executable, "-m", "pip", "--python", venv, "install", "-qq", *PINS, requirement)
    return Installation(folder, command=[venv / "bin" / "clutchlab"])


def use_commands(installation):
    folder = installation.folder
    assert json.loads(installation.run("solve", "--variant", 1, "--json").stdout)["method"] == "2"
    for ending in ("pdf", "docx", "html"):
        installation.run("report", "--variant", 1, "-o", f"report.{ending}")
    pages = pypdf.PdfReader(folder / "report.pdf").pages
    assert "ВИСНОВКИ" in "".join(page.extract_text() for page in pages).upper()
    installation.run("report", "--variant", 1, "--form", "project", "--frames", "-o", "project.docx")
    installation.run("drawings", "--variant", 1, "-o", "drawings.zip")
    assert any(name.endswith(".dxf") for name in zipfile.ZipFile(folder / "drawings.zip").namelist())
    code = "import clutchlab; print(clutchlab.solve(variant=1, beta=1.5).results['M_c'])"
    said = subprocess.check_output([folder / "venv" / "bin" / "python", "-I", "-c", code], cwd=folder)
    assert float(said) == 1.5 * 93  # the variant's torque
    return len(pages)


def do_a_lab(student, teacher):
    """The sample student's second lab, from its first page to a grade."""
    student.open_part("linings")
    student.post(student.path, student.form | {"action": "suggest:empty"})
    student.open_part("finish")
    texts = [name for name in student.form if name == "conclusions" or name.startswith("replies.")]
    student.save(dict.fromkeys(texts, WORDS))
    student.open_part("finish")
    address = student.submit()
    pdf = student.download(f"/files{address.rstrip('/')}.pdf")
    text = " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages).split())
    assert WORDS in text and "Прикладенко" in text
    assert student.download(f"/drawings{address.rstrip('/')}.pdf").startswith(b"%PDF")
    form = Form(teacher.open(f"{address}review/")).fields | {"action": "accept", "grade": "87"}
    assert teacher.post(f"{address}review/", form | {"comment": "Зараховано вчасно."}).status == 302
    assert "Зараховано вчасно." in student.open(address)


def check(folder, requirement):
    with install(folder, requirement) as installation:
        pages = use_commands(installation)
        server = installation.serve("--demo")
        people = {login: Visitor(server.url).sign_in(login, word) for login, word in server.logins().items()}
        assert len(people) == 3, server.output
        for visitor in people.values():
            page = visitor.open("/")
            assert "Вийти" in page, "The translations are missing."
            for asset in re.findall(r'"(/static/[^"]+)"', page):
                assert visitor.get(asset).status == 200, asset
        person = {"assignment": 7, "session": people["student"].cookies["sessionid"]}
        do_a_lab(Student(server.url, person), people["teacher"])
        assert server.stop() == 0
        assert "ERROR" not in server.output, server.output
    print(
        f"{folder.name}: installed, wrote a report of {pages} pages, and took a lab to its grade.", flush=True
    )


def check_upgrade(folder, requirement):
    with install(folder, f"git+{ROOT.as_uri()}@{RELEASE}") as installation:
        old = used_as_0_1(installation)
    with install(folder, requirement) as installation:
        rows = check_upgraded(installation, old)
    print(f"{folder.name}: upgraded a used 0.1, with its {rows} rows and its files unchanged.", flush=True)


def check_both(folder, requirement):
    check(folder, requirement)
    check_upgrade(folder.with_name(f"{folder.name}-upgrade"), requirement)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="clutchlab-installs-") as scratch, ThreadPoolExecutor(2) as pool:
        sources = {"wheel": build_wheel(Path(scratch, "dist")), "git": f"git+{ROOT.as_uri()}"}
        list(pool.map(check_both, (Path(scratch, name) for name in sources), sources.values()))
