"""The queue, the gradebook and the review page, for one teacher with 300 students and 10 labs."""

import gc
import json
import time

from tests.installation import Installation

from .figures import SMOKE, inside, latency, ms, percentile

STUDENTS, LABS, DESIGNS, READS = (6, 2, 1, 2) if SMOKE else (300, 10, 8, 40)
LIMIT = 0.150


def _models(lab, designs):
    """Real submissions of the Standard lab, calculated by the student, each with a slip."""
    from tests.reports.desk.helpers import enrol, off
    from tests.reports.helpers import submitted

    assignments = [enrol(lab, f"Зразок{number} Іван", number) for number in range(1, designs + 1)]
    return [submitted(each, answers=off(each, "M_c", 1000)) for each in assignments]


def _copy(row, **changes):
    fields = {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}
    return type(row)(**fields | {"id": None} | changes)


def _fill(lab, students, models, graded):
    """Everyone hands in a copy of a model, with conclusions of their own. The first `graded` are accepted."""
    from calculations.models import Assignment, Stage
    from reports.models import Marking, Review, Submission

    mine = [models[place % len(models)] for place in range(len(students))]
    stages = [Stage.ACCEPTED if place < graded else Stage.SUBMITTED for place in range(len(students))]
    assignments = Assignment.objects.bulk_create(
        _copy(model.assignment, lab_id=lab.pk, student_id=student.pk, stage=stage)
        for model, student, stage in zip(mine, students, stages, strict=True)
    )
    works = Submission.objects.bulk_create(
        _copy(
            model,
            assignment_id=each.pk,
            code=f"B{each.pk}",
            typed=model.typed | {"conclusions": _essay(each.pk)},
        )
        for model, each in zip(mine, assignments, strict=True)
    )
    markings = {model.pk: model.markings.get() for model in models}
    Marking.objects.bulk_create(
        _copy(markings[model.pk], submission_id=work.pk) for model, work in zip(mine, works, strict=True)
    )
    Review.objects.bulk_create(
        Review(submission=work, teacher=lab.teacher, accepted=True, grade=60 + work.pk % 41)
        for work in works[:graded]
    )
    return works


def _essay(seed):
    import random

    from tests.reports.desk.helpers import ESSAY, OTHER_ESSAY

    return " ".join(random.Random(seed).choices(f"{ESSAY} {OTHER_ESSAY}".split(), k=60))


def _course(students, labs, designs):
    from calculations.methods.known import NEWEST
    from calculations.models import Group, Lab, Membership, Mode, VariantTable
    from clutchlab.accounts.models import Role, User
    from reports.models import SavedComment

    teacher = User.objects.create(username="reviewer", role=Role.TEACHER, last_name="Викладач")
    task = {"teacher": teacher, "title": "Зчеплення", "sections": list(NEWEST.preset("standard"))}
    task |= {"mode": Mode.CALCULATE, "table": VariantTable.objects.get(shipped__key="a1")}
    models = _models(Lab.objects.create(group=Group.objects.create(name="Зразки"), **task), designs)
    group = Group.objects.create(name="Потік")
    group.teachers.add(teacher)
    people = User.objects.bulk_create(
        User(username=f"r{n}", last_name=f"Студент {n}", first_name="Іван", patronymic="Петрович")
        for n in range(students)
    )
    Membership.objects.bulk_create(Membership(group=group, student=person) for person in people)
    for number in range(1, labs + 1):
        lab = Lab.objects.create(group=group, number=number, max_grade=12, **task)
        works = _fill(lab, people, models, graded=students * 2 // 3)
    keys = ["", "", "M_c", "M_c", "q", "R_m", "beta", "D"]
    SavedComment.objects.bulk_create(
        SavedComment(lab=lab, key=key, text="Перевірте.", points=-5) for key in keys
    )
    return teacher, group, works


def reading(students, labs, designs, reads):
    from django.db import connection, transaction
    from django.test.utils import CaptureQueriesContext
    from django.urls import reverse

    from tests.populate import session_of

    from .inside import reader

    with transaction.atomic():
        teacher, group, works = _course(students, labs, designs)
    read = reader(session_of(teacher))
    reviews = [reverse("desk:review", args=[work.pk]) for work in works[-reads:]]
    pages = {
        "The queue": [reverse("desk:queue")] * reads,
        "The gradebook": [reverse("desk:gradebook", args=[group.pk])] * reads,
        "The review page, from the queue": [f"{path}?queue=1" for path in reviews],
        "The review page, from a lab's table": reviews,
    }
    found = {}
    gc.collect()
    gc.freeze()  # the collector as `serve` sets it
    gc.set_threshold(20_000)
    for name, paths in pages.items():
        read(paths[0])
        with CaptureQueriesContext(connection) as queries:
            read(paths[0])
        found[name] = {"queries": len(queries), "wall": [], "processor": []}
        for path in paths:
            wall, processor = time.perf_counter(), time.process_time()
            read(path)
            found[name]["wall"].append(time.perf_counter() - wall)
            found[name]["processor"].append(time.process_time() - processor)
    print(json.dumps(found))


def measure(folder):
    with Installation(folder) as site:
        pages = inside(site, "reviewing.reading", STUDENTS, LABS, DESIGNS, READS)
    for name, page in pages.items():
        note = f" (processor {ms(percentile(page['processor']))}), {page['queries']} queries"
        yield latency(f"{name}, {STUDENTS} students × {LABS} labs", page["wall"], LIMIT, note)
