from datetime import UTC, datetime

import pytest

from calculations.models import Lab, Variant, VariantTable
from calculations.teaching.labs import copy_lab
from calculations.teaching.services import add_students, remove_student
from tests.conftest import assign
from tests.reports.helpers import drafted, submitted
from tests.routes.table import add_things
from tests.routes.world import World


@pytest.fixture
def world(request, client_for, teacher, student, assignment, classmate_assignment):
    lab, group, table = assignment.lab, assignment.lab.group, assignment.lab.table
    Lab.objects.update(deadline=datetime(2099, 1, 1, tzinfo=UTC))
    private = VariantTable.objects.create(name="Власна", owner=teacher)
    Variant.objects.create(table=private, number=1, data=assignment.data)
    (former,) = add_students(group=group, people=[{"last_name": "Колишній"}], actor=teacher)
    remove_student(group=group, student=former, actor=teacher)
    submission = submitted(assignment, conclusions="Висновок")
    submitted(classmate_assignment, conclusions="Висновок")
    second = copy_lab(lab=lab, group=group, deadline=None, actor=teacher)
    second.sections = ["linings", "slip"]
    second.save()
    unfinished = assign(second, student, 3)
    drafted(unfinished)
    things = {
        "teacher": teacher.pk,
        "student": student.pk,
        "former": former.pk,
        "group": group.pk,
        "lab": lab.pk,
        "table": table.pk,
        "private": private.pk,
        "assignment": unfinished.pk,
        "submission": submission.pk,
        "code": submission.code,
    }
    people = ("student", "classmate", "teacher", "colleague", "outsider", "admin")
    sessions = {name: client_for(request.getfixturevalue(name)).cookies["sessionid"].value for name in people}
    world = World(things, sessions)
    if "app" in request.fixturenames:
        add_things(world, request.getfixturevalue("app"), request)
    return world
