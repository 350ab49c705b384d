"""Compares the database, the teacher's pages, the exports and the student's pages with the model."""

import csv
import io
import re

from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook

from calculations.models import Assignment, Event, Membership
from reports.models import Draft
from tests.tabs import text_of
from tests.together.model import RETURNED


def _number(text):
    found = re.search(r"\d+", str(text or ""))
    return int(found[0]) if found else None


def _day(moment):
    return f"{timezone.localtime(moment):%Y-%m-%d}" if moment else ""


def _sights(school, model, lab):
    """By surname."""
    students = [each for each in school.students if (each.pk, lab.pk) in model.work]
    return {student.last_name: model.sight(student.pk, lab.pk) for student in students}


def check_database(school, model):
    """No version, decision, extension or draft is gone, and versions are in order of time."""
    stored, drafts = {}, dict(Draft.objects.values_list("assignment", "typed__conclusions"))
    for work in Assignment.objects.prefetch_related("submissions__reviews"):
        versions = list(work.submissions.all())
        assert [each.version for each in versions] == list(range(1, len(versions) + 1))
        assert versions == sorted(versions, key=lambda each: each.submitted_at)
        stored[work.student_id, work.lab_id] = (
            (work.variant_number, work.stage, _day(work.extension), drafts.get(work.pk)),
            [
                (each.typed["conclusions"], [r.grade or RETURNED for r in each.reviews.all()])
                for each in versions
            ],
        )
    assert stored == {
        key: (
            (work.variant, work.stage, work.extension, work.draft),
            [(each.text, each.decisions) for each in work.versions],
        )
        for key, work in model.work.items()
    }
    assert set(Membership.objects.values_list("student", "group")) == model.members
    set_aside = Event.objects.filter(action="draft_set_aside").values_list("details", flat=True)
    assert sorted(each["typed"]["conclusions"] for each in set_aside) == sorted(model.set_aside)


def check_desk(school, model, lab):
    shown = {}
    for row in school.open(school.teachers[0], "desk:lab", lab).page.xpath("//tr[@data-work]"):
        _pick, variant, stage, _time, lateness, _score, _failed, grade = row.findall("td")
        if text_of(variant):
            shown[row.find("th").text_content().split()[0]] = (
                _number(text_of(variant)),
                stage.find("span").get("class").rpartition("stage-")[2],
                bool(row.get("data-work") and lateness.find_class("late")),
                _number(text_of(grade)),
            )
    sights = _sights(school, model, lab)
    assert shown == {name: (s.variant, s.stage, s.late, s.grade) for name, s in sights.items()}


def check_gradebook(school, model, lab):
    page = school.open(school.teachers[1], "desk:gradebook", lab.group).page
    titles = [text_of(heading) for heading in page.xpath("//main//thead//th")[1:]]
    shown = {}
    for place in [place for place, title in enumerate(titles) if lab.title in title]:
        for row in page.xpath("//main//tbody/tr"):
            cell = row.findall("td")[place]
            if cell.find("a") is not None:
                late = "late" in map(text_of, cell.findall("small"))
                shown[row.find("th").text.split()[0]] = (_number(cell.findtext(".//b")), late)
    assert shown == {name: (s.grade, s.late) for name, s in _sights(school, model, lab).items() if s.versions}


def _file(school, route, lab):
    return school.client(school.teachers[0]).get(reverse(route, args=[lab.pk])).getvalue()


def _csv_rows(content):
    text = content.decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text), csv.Sniffer().sniff(text.splitlines()[0], ",;")))


def _check_grades_table(rows, sights):
    shown = {}
    for row in (dict(zip(rows[0], row, strict=True)) for row in rows[1:]):
        if row["Variant"]:
            numbers = [_number(row[heading]) for heading in ("Variant", "Grade", "Version")]
            shown[row["Student"].split()[0]] = (*numbers, bool(row["Version"] and row["Lateness"]))
    assert shown == {name: (s.variant, s.grade, s.versions or None, s.late) for name, s in sights.items()}


def check_csv(school, model, lab):
    _check_grades_table(_csv_rows(_file(school, "exports:gradebook_csv", lab)), _sights(school, model, lab))


def check_other_exports(school, model, lab):
    sights = _sights(school, model, lab)
    workbook = load_workbook(io.BytesIO(_file(school, "exports:gradebook", lab)))
    _check_grades_table(list(workbook.worksheets[0].values), sights)
    for_moodle = _csv_rows(_file(school, "exports:moodle_csv", lab))[1:]
    shown = {name.split()[0]: _number(grade) for _email, name, grade, _comment in for_moodle}
    assert shown == {name: sight.grade for name, sight in sights.items() if sight.grade}


def check_home(school, model, student):
    if not any(member == student.pk for member, _group in model.members):
        return  # the account is closed
    shown = {}
    for card in school.open(student, "work:home").page.xpath("//article[.//h2/a]"):
        text = text_of(card)
        shown[card.findtext(".//h2/a")] = (
            _number(re.search(r"Variant \d+", text)[0]),
            card.get("class").rpartition("lab-")[2],
            _number(card.findtext(".//p[@class='grade']/b")),
            "Late" in map(text_of, card.find_class("pill")),
            "".join(re.findall(r"· due .*?(\d{4})", text)),
        )
    sights = {
        lab: model.sight(student.pk, lab.pk) for lab in school.labs if (student.pk, lab.pk) in model.work
    }
    assert shown == {
        lab.title: (s.variant, s.stage, s.grade, s.late, s.due[:4]) for lab, s in sights.items() if s.visible
    }


def preview_rows(tab):
    return tab.page.xpath("//table[contains(@class, 'effects')]/tbody/tr")


def check_preview_row(row, sight):
    """It warns, and what it says the student would see is what they then do."""
    assert row.find_class("loss") or row.xpath(".//input[@type='radio']"), text_of(row)
    said = {}
    for cell in row.xpath("td[@data-heading][not(.//input)]"):
        said[cell.get("data-heading")] = text_of(cell).rpartition("→")[2].strip()
    if sight is None:
        assert said["Variant"] == "—"
        return
    assert _number(said["Variant"]) == sight.variant
    assert _number(said.get("Grade", sight.grade)) == sight.grade
    assert said["Sees the work"] == ("yes" if sight.visible else "no")
    assert sight.due[:4] in said.get("Deadline", "")
    assert not sight.versions or said["Status"].endswith("late") == sight.late
