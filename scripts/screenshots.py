"""Take the pictures in docs/images from a fresh demo: python scripts/screenshots.py. Needs Chromium."""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
COMMAND = [sys.executable, str(ROOT / "manage.py")]
FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def demo() -> Iterator[tuple[str, dict[str, str]]]:
    """A running demo's address, and its passwords by login."""
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"CLUTCHLAB_DATA_DIR": folder, "LANGUAGE": "en"}
        command = [*COMMAND, "serve", "--demo", "--port", "0", "--web", "1"]
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
            try:
                said = ""
                for line in server.stdout or ():
                    said += line
                    if "Ctrl+C" in line:
                        break
                yield (
                    re.findall(r"http://\S+", said)[0],
                    dict(re.findall(r"login: (\w+) +password: (\S+)", said)),
                )
            finally:
                server.terminate()


def save(image: Image.Image, name: str) -> None:
    (IMAGES / name).parent.mkdir(parents=True, exist_ok=True)
    image.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / name, optimize=True)


def shoot(page: Page, name: str, address: str = "", top: str = "") -> None:
    if address:
        page.goto(address)
    page.wait_for_timeout(1200)  # for live updates
    if top:
        page.locator(top).first.evaluate("part => part.scrollIntoView({behavior: 'instant'})")
    page.locator("main img").evaluate_all(
        "all => Promise.all(all.map(i => (i.loading = 'eager', i.decode())))"
    )
    page.mouse.move(0, 0)
    save(Image.open(io.BytesIO(page.screenshot())), name)


def signed_in(browser: Browser, site: str, login: str, password: str, language: str) -> Page:
    page = browser.new_page(base_url=site, viewport={"width": 1200, "height": 800}, locale=language)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/sign-in/")
    page.fill("[name=username]", login)
    page.fill("[name=password]", password)
    page.press("[name=password]", "Enter")
    page.wait_for_load_state("networkidle")
    if page.get_attribute("html", "lang") != language:
        page.click("form[action='/language/'] button")
        page.wait_for_selector(f"html[lang={language}]")
    return page


def student(page: Page, language: str) -> None:
    shoot(page, f"{language}/student-home.png")
    page.goto("/work/7/?part=linings")
    page.click("[value='suggest:empty']")
    page.wait_for_timeout(1200)
    page.click("[value='size:180x120']")
    shoot(page, f"{language}/student-design.png", top="nav.parts")
    page.goto("/work/13/?part=linings")
    page.click("[value='suggest:empty']")
    page.wait_for_timeout(1200)
    for key, answer in {"D_est": "284", "z_d": "1", "R_m": "230"}.items():
        page.fill(f"[name='answers.{key}']", answer)
    page.locator("button[value=check]").last.click()
    shoot(page, f"{language}/student-calculate.png", top=".item:has([name='answers.M_c'])")


def teacher(page: Page, language: str) -> None:
    shoot(page, f"{language}/teacher-students.png", "/groups/1/students/")
    shoot(page, f"{language}/teacher-lab.png", "/groups/1/labs/new/")
    shoot(page, f"{language}/teacher-desk.png", "/labs/1/", top="main")
    shoot(page, f"{language}/teacher-review.png", "/submissions/10/review/")


def admin(page: Page) -> None:
    shoot(page, "en/admin-table.png", "/tables/1/")
    page.goto("/tables/import/")
    page.set_input_files("[type=file]", ROOT / "fixtures" / "table-a1.csv")
    page.click("main .btn-primary")
    shoot(page, "en/admin-import.png")


def report_pages() -> None:
    """Three pages of a Standard report, side by side."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "report.pdf"
        subprocess.run(
            [*COMMAND, "report", "--variant", "7", "--sections", "standard", "-o", file], check=True
        )
        document = pypdfium2.PdfDocument(file.read_bytes())
    marks = ("(2.5)", "Характеристики діафрагмової", "— Динамічний паспорт")
    texts = [" ".join(page.get_textpage().get_text_range().split()) for page in document]
    pages = [document[next(n for n, text in enumerate(texts) if mark in text)] for mark in marks]
    pictures = [ImageOps.expand(page.render(scale=1.1).to_pil(), 1, "gray") for page in pages]
    width, height = pictures[0].size
    sheet = Image.new("RGB", (3 * width + 24, height), "white")
    for place, picture in enumerate(pictures):
        sheet.paste(picture, (place * (width + 12), 0))
    save(sheet, "report.png")


def main() -> None:
    report_pages()
    with sync_playwright() as playwright:
        found = os.environ.get("CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=found, args=FLAGS)
        for language in ("uk", "en"):
            with demo() as (site, passwords):
                student(signed_in(browser, site, "student", passwords["student"], language), language)
                teacher(signed_in(browser, site, "teacher", passwords["teacher"], language), language)
                if language == "en":
                    admin(signed_in(browser, site, "admin", passwords["admin"], language))


if __name__ == "__main__":
    main()
