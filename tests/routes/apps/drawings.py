from calculations.models import Lab
from calculations.teaching.labs import copy_lab
from tests.conftest import assign
from tests.routes.people import OWN_TEACHERS, READERS, Case, each

# Only the lab of `untouched` offers drawings to its students.
ROUTES = {
    **each("drawings", "submission", Case(OWN_TEACHERS, "submission pdf")),
    **each("drawings", "draft", Case(OWN_TEACHERS, "assignment zip"), Case(READERS, "untouched pdf")),
}


def things(known, request):
    lab = Lab.objects.get(pk=known["lab"])
    offering = copy_lab(lab=lab, group=lab.group, deadline=None, actor=lab.teacher)
    Lab.objects.filter(pk=offering.pk).update(drawings=True)
    return {"untouched": assign(offering, request.getfixturevalue("student"), 3).pk}
