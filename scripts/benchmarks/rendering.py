from statistics import median

from tests.installation import Installation

from .figures import Figure, inside, ms

SHARE = 0.45  # of LibreOffice's time
PRESETS = {"tasks": "Tasks 1 and 2", "standard": "Standard", "project": "Course project"}


def solving(folder):
    for preset, seconds in inside(Installation(folder), "solving").items():
        result = f"median {ms(median(seconds))}, slowest of 40 {ms(max(seconds))}"
        yield Figure(f"Solving a variant: {PRESETS[preset]}", result, "under 50 ms", max(seconds) < 0.05)


def against_libreoffice(folder):
    found = inside(Installation(folder), "rendering")
    ours, theirs, batch = median(found["ours"]), median(found["theirs"]), found["batch"]
    yield Figure(
        "A warm PDF of the Standard report", f"median {ours:.2f} s, slowest {max(found['ours']):.2f} s"
    )
    for how, seconds in (("a process for each file", theirs), ("8 files in one process", batch)):
        result = f"{seconds:.2f} s a file; ours takes {ours / seconds:.2f} of that"
        target = f"at most {SHARE}; the aim is 0.33"
        yield Figure(f"LibreOffice, {how}", result, target, ours <= SHARE * seconds)
