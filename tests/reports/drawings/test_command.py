import io
import zipfile

import pypdf
import pytest
from django.core.management import CommandError, call_command


def run(target, *options):
    errors = io.StringIO()
    call_command(
        "drawings",
        "--variant=7",
        "--sections=coil,hub",
        *options,
        "-o",
        target,
        stdout=io.StringIO(),
        stderr=errors,
    )
    return errors.getvalue()


def test_a_zip_holds_one_dxf_a_sheet(tmp_path):
    run(tmp_path / "parts.ZIP", "--student", "Шевчук Андрій")
    archive = zipfile.ZipFile(tmp_path / "parts.ZIP")
    assert archive.namelist() == ["1-lining.dxf", "3-coil.dxf", "4-hub.dxf"]
    assert "Шевчук А." in archive.read("4-hub.dxf").decode()


def test_a_pdf_follows_the_language_and_the_choices_and_says_what_it_lacks(tmp_path):
    errors = run(tmp_path / "a.pdf", "--lang=en", "--set=d_n=4.75", "--set=z_rivets=300", "--method=1")
    first, _hub = pypdf.PdfReader(tmp_path / "a.pdf").pages
    assert "Ø4.75" in first.extract_text()
    assert "“Lining, friction” is not drawn. 300 holes" in errors


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.dxf", [], "must end in .pdf or .zip"),
        ("nowhere/a.pdf", [], "Can’t write"),
        ("a.pdf", ["--sections=gearbox"], "None of the sections solved has a part to draw"),
    ],
)
def test_a_refusal_names_its_cause_and_leaves_no_file(tmp_path, name, options, message):
    with pytest.raises(CommandError, match=message):
        run(tmp_path / name, "--lang=en", *options)
    assert list(tmp_path.iterdir()) == []
