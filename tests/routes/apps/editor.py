from calculations.editions import services
from calculations.editions.models import Sharing, StoredEdition
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from reports.editor.comparing import Comparison
from reports.editor.draft import Draft
from reports.editor.preview import JOB
from tests.calculations.editions.helpers import drafted
from tests.routes.people import TEACHERS, Case, each

OWNER = {"teacher"}


ROUTES = {
    **each("editor", "list new import", Case(TEACHERS)),
    **each("editor", "edition versions", Case(OWNER, "edition"), Case(TEACHERS, "shared")),
    **each("editor", "differences ask_preview import_into", Case(OWNER, "shared")),
    **each("editor", "export", Case(OWNER, "edition"), Case(OWNER, "shared"), Case(TEACHERS, "open")),
    **each("editor", "page", Case(OWNER, "shared data")),
    **each("editor", "item revert", Case(OWNER, "shared mu")),
    **each("editor", "add", Case(OWNER, "shared question")),
    **each("editor", "preview", Case(OWNER, "open previewed")),
    **each("editor", "settings delete", Case(OWNER, "open")),
    **each("editor", "version export_version", Case(OWNER, "edition_1"), Case(TEACHERS, "shared_1")),
    **each("editor", "restore", Case(OWNER, "shared_1"), Case(TEACHERS, "open_1")),
    **each("editor", "delete_version", Case(OWNER, "open_1")),
}


def things(known, request):
    teacher, found = User.objects.get(pk=known["teacher"]), {}
    for name, sharing in (("edition", Sharing.PRIVATE), ("shared", Sharing.SHARED), ("open", Sharing.OPEN)):
        stored = drafted(teacher, "[ranges]\nmu = [0.25, 0.35]")
        services.share(stored=stored, sharing=sharing)
        version = services.publish(stored=stored, seen=services.fingerprint(stored.draft))
        found |= {name: stored.pk, f"{name}_1": version.key}
    draft = Draft(StoredEdition.objects.get(pk=found["open"]))
    job = Job.objects.create(owner=teacher, function=JOB, arguments={"edition": found["open"]})
    job.finish(result=Comparison(draft.base, draft.method, {}).as_json() | {"seen": draft.seen})
    return found | {"previewed": job.pk}
