import io
import json

import pytest
from django.core.management import CommandError, call_command

from calculations.models import Group, Variant, VariantTable
from tests.calculations.tables.files import A1, BODY, HEAD, PRINTED, changed, text


@pytest.fixture
def run(tmp_path):
    """The JSON that a command prints, and whether it succeeded."""

    def call(command, content, *options):
        path, out = tmp_path / "файл.csv", io.StringIO()
        if content is not None:
            path.write_text(content, "utf-8")
        try:
            call_command(command, str(path), "--json", *options, stdout=out)
        except CommandError:
            return json.loads(out.getvalue()), False
        return json.loads(out.getvalue()), True

    return call


# The tests that don't ask for `db` would fail on any query.
def test_a_dry_run_prints_the_variants_with_no_database(run):
    printed, succeeded = run("import_variants", PRINTED, "--dry-run")
    assert (printed["rows"], printed["errors"], succeeded) == (A1, [], True)
    assert [warning["row"] for warning in printed["warnings"]] == [24, 27, 28, 29, 30, 35, 36, 40]


def test_a_dry_run_prints_the_people_with_no_database(run):
    printed, _succeeded = run("import_roster", "Коваль Іван", "--group", "АТ-31", "--dry-run")
    person = {"last_name": "Коваль", "first_name": "Іван", "patronymic": "", "email": ""}
    assert printed == {"rows": [person], "warnings": [], "errors": []}


@pytest.mark.parametrize(("content", "options"), [(None, ()), ("", ()), (PRINTED, ("--sheet", "2"))])
def test_an_unreadable_file_fails_and_still_prints_json(run, content, options):
    printed, succeeded = run("import_variants", content, "--dry-run", *options)
    assert (printed["rows"], len(printed["errors"]), succeeded) == ([], 1, False)


def test_one_bad_cell_imports_nothing(run, db):
    printed, succeeded = run("import_variants", text([HEAD, BODY[0], changed(BODY[1], m_a="x")]))
    assert ([(error["row"], error["column"]) for error in printed["errors"]], succeeded) == (
        [(2, "m_a")],
        False,
    )
    assert not VariantTable.objects.exists()


def test_importing_a_table_twice_makes_one(run, db):
    run("import_variants", PRINTED)
    run("import_variants", PRINTED)
    assert (VariantTable.objects.get().name, Variant.objects.count()) == ("файл", 40)


def test_a_roster_goes_to_the_named_group_once(run, group):
    run("import_roster", "Коваль Іван\nКоваль Іван", "--group", "АТ-31")
    run("import_roster", "Коваль Іван\nКоваль Іван", "--group", "AT-31")  # in Latin letters
    assert (Group.objects.count(), group.memberships.count()) == (1, 2)


def test_a_missing_group_is_made_for_the_named_teacher(run, teacher):
    run("import_roster", "Коваль Іван", "--group", "АТ-32", "--teacher", "teacher")
    assert teacher.taught_groups.get().memberships.get().student.full_name == "Коваль Іван"


def test_an_ambiguous_or_archived_group_is_refused(run, group):
    twin = Group.objects.create(name=group.name)
    assert "--teacher" in run("import_roster", "Коваль Іван", "--group", "АТ-31")[0]["errors"][0]["message"]
    twin.delete()
    Group.objects.update(archived=True)
    assert not run("import_roster", "Коваль Іван", "--group", "АТ-31")[1]
    assert not group.memberships.exists()
