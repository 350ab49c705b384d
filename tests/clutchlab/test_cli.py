import json

import pytest
from django.core.management import call_command

from tests.installation import ROOT, Installation


@pytest.fixture
def blank(tmp_path):
    with Installation(tmp_path) as installation:
        yield installation


def refusal(done):
    assert done.returncode != 0
    assert "Traceback" not in done.stderr
    return done.stderr


def test_the_commands_that_need_no_database_create_nothing(blank):
    (blank.folder / "answers.json").write_text('{"choices": {}, "answers": {}}')
    (blank.folder / "roster.csv").write_text("ПІБ\nШевчук Андрій Миколайович\n", "utf-8")
    task = ("--variant", 1, "--sections", "linings")

    solved = blank.run("solve", *task, "--json")
    blank.run("report", *task, "-o", "report.html")
    blank.run("mark", *task, "--answers", "answers.json", "--json")
    table = blank.run("import_variants", ROOT / "fixtures" / "table-a1.csv", "--dry-run", "--json")
    roster = blank.run("import_roster", "roster.csv", "--group", "АТ-31", "--dry", "--json")
    blank.run("serve", "--help")

    assert json.loads(solved.stdout)["results"]
    assert len(json.loads(table.stdout)["rows"]) == 40
    assert json.loads(roster.stdout)["rows"][0]["last_name"] == "Шевчук"
    assert not blank.data.exists()


def test_another_command_sets_the_database_up_with_a_secret_key_of_its_own(blank):
    code = (
        "from django.conf import settings; from calculations.models import Variant;"
        "print(Variant.objects.filter(table__shipped__key='a1').count(), settings.SECRET_KEY)"
    )
    count, key = blank.python(code).split()

    assert count == "40"
    assert len(key) >= 50
    assert blank.python(code).split() == [count, key]
    assert (blank.data / "secret-key").stat().st_mode & 0o077 == 0


def test_with_no_command_it_lists_its_own(blank):
    listing = blank.run().stdout

    assert all(f"\n  {name} " in listing for name in ("solve", "serve", "backup", "restore", "worker"))
    assert str(blank.data) in listing


@pytest.mark.parametrize(
    ("arguments", "settings", "cause"),
    [
        (["sovle"], {}, "Did you mean solve"),
        (["serve", "--port", "70000"], {}, "from 0 to 65535"),
        (["serve"], {"CLUTCHLAB_URL": "labs.example.edu"}, "CLUTCHLAB_URL must look like"),
        (["backup"], {}, "nothing to back up"),
        (["restore", "nowhere.zip"], {}, "no file nowhere.zip"),
        (["restore", "nowhere.zip"], {"LANGUAGE": "uk"}, "Файлу nowhere.zip не існує"),
        (["upgrade"], {"CLUTCHLAB_DATA_DIR": "/dev/null/data"}, "/dev/null"),
    ],
)
def test_bad_input_gets_its_cause_and_no_traceback(blank, arguments, settings, cause):
    assert cause in refusal(blank.run(*arguments, check=False, **settings))


def test_a_damaged_database_is_reported_with_no_traceback(blank):
    blank.data.mkdir()
    (blank.data / "clutchlab.sqlite3").write_text("This is no database. " * 100)

    assert "not a database" in refusal(blank.run("admin", check=False))


def test_the_deployment_check_is_clean_behind_https(blank):
    done = blank.run("check", "--deploy", "--fail-level", "WARNING", CLUTCHLAB_URL="https://labs.example.edu")

    assert "no issues (0 silenced)" in done.stdout


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "accounts", "calculations", "reports", check=True, dry_run=True)
