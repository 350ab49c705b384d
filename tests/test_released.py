"""Programs written against a release keep working: nothing is gone, renamed or newly required."""

import json
from hashlib import sha256
from importlib import import_module
from pathlib import Path

import pytest

from tests import released
from tests.installation import ROOT, run_without_settings

DATA = Path(__file__).parent / "data"
RELEASES = sorted(DATA.glob("released-*.json"))
BY_PLACE = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text())


def breaks(old, new):
    """How calls written for the old arguments would fail with the new."""
    if not old and not new:
        return []
    if new is None:
        return ["it can't be called"]
    before, now = {each[0]: each for each in old}, {each[0]: each for each in new}
    takes_any = {kind for _name, kind, _required in new} >= {"VAR_KEYWORD"}
    found = [f"{name} is required" for name, _kind, must in new if must and not before.get(name, [0] * 3)[2]]
    for name, kind, _required in old:
        if (kind.startswith("VAR_") and kind not in [each[1] for each in new]) or (
            not kind.startswith("VAR_") and name not in now and not takes_any
        ):
            found.append(f"{name} is gone")
    places = [[name for name, kind, _required in each if kind in BY_PLACE] for each in (old, new)]
    if places[1][: len(places[0])] != places[0]:
        found.append("the order changed")
    return found


def test_every_name_is_importable_from_its_place_and_takes_the_same_arguments(release):
    broken = []
    for module, names in release["names"].items():
        import_module(module)
        for name, old in names.items():
            try:
                thing = released.find(module, name)
            except AttributeError:
                broken.append(f"{module}.{name}: gone")
                continue
            if old is not None:
                broken += [f"{module}.{name}: {how}" for how in breaks(old, released.arguments(thing))]
    assert not broken, "\n".join(broken)


@pytest.mark.parametrize("version", ["0.1", "0.2"])
def test_what_was_imported_before_djangos_setup_still_is(version, tmp_path):
    modules = (DATA / f"imported-without-settings-{version}.txt").read_text().split()
    code = f"import {', '.join(modules)}; from django.conf import settings; print(settings.configured)"
    assert run_without_settings(code, tmp_path).stdout.strip() == "False"


def test_another_wsgi_server_can_load_the_site_with_no_settings_named(tmp_path):
    code = "from clutchlab.wsgi import application; print(type(application).__name__)"
    assert run_without_settings(code, tmp_path).stdout.strip() == "WSGIHandler"


def test_every_command_takes_its_flags_and_requires_no_more(release):
    now = released.flags()
    for command, flags in release["flags"].items():
        assert set(flags) <= set(now[command]), command
        assert {flag for flag, must in now[command].items() if must} <= {
            f for f, must in flags.items() if must
        }


def test_every_route_keeps_its_name_and_address(release):
    now = released.routes()
    assert {name: now.get(name) for name in release["routes"]} == release["routes"]


@pytest.mark.parametrize(
    ("new", "is_broken"),
    [
        (lambda a, b=1, c=2: 0, False),
        (lambda a, b=1, *, c: 0, True),
        (lambda a, b: 0, True),
        (lambda a, c=2, b=1: 0, True),
        (lambda a: 0, True),
        (lambda x, b=1: 0, True),
    ],
)
def test_a_changed_signature_would_be_noticed(new, is_broken):
    assert bool(breaks(released.arguments(lambda a, b=1: 0), released.arguments(new))) == is_broken


def test_no_released_migration_is_edited():
    for path, expected in json.loads((DATA / "migrations-0.2.json").read_text()).items():
        assert sha256((ROOT / path).read_text("utf-8").encode()).hexdigest() == expected, path
