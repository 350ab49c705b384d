from reports.models import SavedComment
from tests.routes.people import OWN_TEACHERS, READERS, TEACHERS, Case, each

ROUTES = {
    **each("desk", "lab mistakes similar accept remark comments", Case(OWN_TEACHERS, "lab")),
    **each("desk", "review undo reviewing", Case(OWN_TEACHERS, "submission")),
    **each("desk", "comment", Case(OWN_TEACHERS, "saved_comment")),
    **each("desk", "find queue", Case(TEACHERS)),
    **each("desk", "gradebook gradebook_xlsx", Case(OWN_TEACHERS, "group")),
    **each("desk", "verify", Case(READERS, "code")),
}


def things(known, request):
    return {"saved_comment": SavedComment.objects.create(lab_id=known["lab"], text="Одиниці", points=-2).pk}
