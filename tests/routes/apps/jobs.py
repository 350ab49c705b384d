from clutchlab.jobs.models import Job
from tests.routes.people import Case, each

ROUTES = {
    **each("jobs", "job file", Case({"teacher"}, "job")),
}


def things(known, request):
    job = Job.objects.create(owner_id=known["teacher"], title="Архів групи", back_url="/")
    job.attach("архів.txt", b"text")
    job.finish()
    return {"job": job.pk}
