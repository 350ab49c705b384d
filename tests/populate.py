"""Fills a scratch installation from inside its own process; see stream.enrol."""

import json

from django.db import transaction
from django.test import Client

from calculations.methods.known import NEWEST
from calculations.models import Group, Lab, Membership, Variant, VariantTable
from calculations.teaching.assigning import deal
from calculations.variants.generator import generate
from clutchlab.accounts.models import Role, User
from reports.models import Draft, Submission
from reports.work.designs import suggested_choices
from reports.work.services import save_draft, submit


def session_of(user):
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client.cookies["sessionid"].value


def new_table(rows):
    table = VariantTable.objects.create(name=f"{rows} rows")
    generated = enumerate(generate(rows, "stream"), 1)
    Variant.objects.bulk_create(Variant(table=table, number=n, data=row.data) for n, row in generated)
    return table


@transaction.atomic
def populate(students, preset, rows, submitted):
    """Each student has a draft with the suggested design. With no `rows`, the table is A.1."""
    group = Group.objects.create(name=f"Потік {Group.objects.count() + 1}")
    teacher = User.objects.create(username=f"teacher-{group.pk}", role=Role.TEACHER, last_name="Викладач")
    group.teachers.add(teacher)
    for number in range(students):
        student = User.objects.create(username=f"s{group.pk}-{number}", last_name=f"Студент {number + 1}")
        Membership.objects.create(group=group, student=student)
    table = new_table(rows) if rows else VariantTable.objects.get(shipped__key="a1")
    lab = Lab.objects.create(
        group=group, teacher=teacher, title="Зчеплення", table=table, sections=list(NEWEST.preset(preset))
    )
    lab.refresh_from_db()
    deal(lab=lab, actor=teacher, repeats=True)
    people = []
    for assignment in lab.assignments.select_related("lab__group", "lab__teacher", "student").order_by("pk"):
        choices = suggested_choices(assignment)
        text = (
            f"Зчеплення варіанта {assignment.variant_number} передає момент двигуна з запасом. " * submitted
        )
        save_draft(assignment=assignment, typed={"choices": choices, "conclusions": text})
        submission = submit(assignment=assignment).pk if submitted else None
        session = session_of(assignment.student)
        people.append({"assignment": assignment.pk, "session": session, "submission": submission})
    print(json.dumps({"lab": lab.pk, "table": table.pk, "teacher": session_of(teacher), "students": people}))


def census():
    """What is stored of each student's work, for comparing with what the server acknowledged."""
    drafts = {draft.assignment_id: draft.typed.get("conclusions") for draft in Draft.objects.all()}
    submissions = [
        {
            "assignment": submission.assignment_id,
            "conclusions": submission.typed["conclusions"],
            "stage": submission.assignment.stage,
            "markings": len(submission.markings.all()),
            "files": [file.state for file in submission.files.all()],
        }
        for submission in Submission.objects.select_related("assignment").prefetch_related(
            "markings", "files"
        )
    ]
    stages = Draft.objects.filter(assignment__stage="submitted").count()
    print(json.dumps({"drafts": drafts, "submissions": submissions, "called_submitted": stages}))
