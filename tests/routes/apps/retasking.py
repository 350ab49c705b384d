from calculations.teaching.task_changes import PREVIEW
from clutchlab.jobs.services import start
from tests.routes.people import OWN_TEACHERS, Case, each

ROUTES = {
    **each("retasking", "compare", Case(OWN_TEACHERS, "lab")),
    **each("retasking", "change", Case({"teacher"}, "lab preview")),
}


def things(known, request):
    arguments = {"lab": known["lab"], "changes": {"constants": {"g": 9.8}}}
    job = start(
        PREVIEW, arguments, owner=request.getfixturevalue("teacher"), title="", back_url="/", now=True
    )
    return {"preview": job.pk}
