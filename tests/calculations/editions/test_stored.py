"""What a stored edition relies on, and so must hold in every later release."""

import re

from calculations.editions.language.case_names import case_names
from calculations.editions.language.scope import scope_of
from calculations.methods.known import BUILT_IN
from tests.calculations.editions.helpers import edition_method
from tests.installation import ROOT, Installation

CASES = {
    "car truck",
    "car truck heavy",
    "car road_train truck",
    "petrol diesel",
    "organic sintered",
    "time rate",
    "hydraulic mechanical",
    "with_a_booster with_no_booster",
    "one_driven_disc two_driven_discs",
    "no_trailer with_a_trailer",
    "D_up_to_325 D_above_325",
    "C_below_4 C_below_5 C_below_6 C_below_7 C_below_8 C_from_8",
    "above_w up_to_w",
    "peak_in_stroke no_peak_in_stroke",
    "engine_data_agree engine_data_disagree",
}
PUBLISH = """
from clutchlab.accounts.models import User
from tests.calculations.editions.helpers import published
print(published(User.objects.create(username="author", role="teacher")))
"""
READ = """
from calculations.method_store import method_for
print(method_for({key!r}).choices["mu"].range({{}}))
"""


def test_the_names_of_cases_stay():
    scope = scope_of(BUILT_IN["2"])
    assert {" ".join(scope.names(family)) for family in scope.families} >= CASES


def test_no_case_takes_its_name_from_its_wording():
    scope = scope_of(BUILT_IN["2"])
    named = case_names() | dict(scope.option_values)
    assert [when.label for family in scope.families for when in family if when.signature() not in named] == []


def test_the_documented_file_loads():
    text = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "editions-file.md").read_text("utf-8"), re.S)[1]
    assert edition_method(text).steps["R_m"].symbol == "R_c"


def test_a_backup_holds_every_version(tmp_path):
    for name in ("old", "new"):
        (tmp_path / name).mkdir()
    with Installation(tmp_path / "old") as old, Installation(tmp_path / "new") as new:
        old.run("upgrade")
        key = old.python(PUBLISH).strip()
        new.run("restore", old.run("backup").stdout.strip())
        assert new.python(READ.format(key=key)).strip() == "(0.25, 0.35)"
