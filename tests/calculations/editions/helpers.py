from pathlib import Path

from calculations.editions import services
from calculations.editions.files.loading import load
from calculations.editions.making.method import method_of
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from clutchlab.paths import FIXTURES_DIR

SAMPLE = (FIXTURES_DIR / "sample-edition.toml").read_text(encoding="utf-8")
EVERYTHING = (Path(__file__).parent / "everything.toml").read_text(encoding="utf-8")
LINING = {"beta": 1.5, "mu": 0.3, "D": 200, "d": 130}


def named(text):
    return text if text.lstrip().startswith(("name", "#")) else f'name = "Ours"\n{text}'


def edition_method(text=SAMPLE):
    return method_of(load(named(text)))


def solved(text, number=1, sections=("linings",), **settings):
    return solve(shipped_rows("a1")[number], settings, sections, edition_method(text))


def drafted(teacher, text=SAMPLE):
    return services.create(owner=teacher, edition=load(named(text)))


def published(teacher, text=SAMPLE):
    """The key of a new edition's first version."""
    stored = drafted(teacher, text)
    return services.publish(stored=stored, seen=services.fingerprint(stored.draft)).key
