from reports.attachments.services import attach
from reports.models import Submission
from tests.reports.attachments.files import picture
from tests.routes.people import OWNER, READERS, Case, each

ROUTES = {
    **each("attachments", "box", Case(OWNER, "assignment")),
    **each("attachments", "file preview", Case(READERS, "handed_in_file"), Case(OWNER, "draft_file")),
}


def things(known, request):
    submission = Submission.objects.get(pk=known["submission"])
    work = submission.assignment.student.assignments.get(pk=known["assignment"])
    handed_in, draft = (
        attach(assignment=work, name="фото.jpg", content=picture(size=(n, 9))) for n in (8, 9)
    )
    submission.attachments.add(handed_in)
    return {"handed_in_file": handed_in.pk, "draft_file": draft.pk}
