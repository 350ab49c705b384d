"""Installs the wheel, and the last commit by its git URL, each into a new environment, and uses them."""

import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pypdf

from tests.installation import ROOT, Installation
from tests.visitor import Visitor

PINS = ("--constraint", ROOT / "scripts" / "requirements" / "run.txt")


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


def check(folder, requirement):
    """Only the declared dependencies are installed, so one that is used but not declared shows here."""
    venv = folder / "venv"
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    run(sys.executable, "-m", "pip", "--python", venv, "install", "-qq", *PINS, requirement)
    with Installation(folder, command=[venv / "bin" / "clutchlab"]) as installation:
        for ending in ("pdf", "docx", "html"):
            installation.run("report", "--variant", 1, "-o", f"report.{ending}")
        pages = pypdf.PdfReader(folder / "report.pdf").pages
        assert "ВИСНОВКИ" in "".join(page.extract_text() for page in pages).upper()

        server = installation.serve("--demo")
        logins = server.logins()
        assert len(logins) == 3, server.output
        for login, password in logins.items():
            visitor = Visitor(server.url).sign_in(login, password)
            page = visitor.open("/")
            assert "Вийти" in page, "The translations are missing."
            for asset in re.findall(r'"(/static/[^"]+)"', page):
                assert visitor.get(asset).status == 200, asset
        assert visitor.download("/files/submissions/1.pdf").startswith(b"%PDF")
        assert server.stop() == 0
        assert "ERROR" not in server.output, server.output
    print(f"{folder.name}: installed, wrote a report of {len(pages)} pages, and served the demo.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="clutchlab-installs-") as scratch:
        check(Path(scratch, "wheel"), build_wheel(Path(scratch, "dist")))
        check(Path(scratch, "git"), f"git+{ROOT.as_uri()}")
