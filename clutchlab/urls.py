from django.urls import include, path

from calculations.teaching import hooks
from calculations.variants.roster_views import take_pasted
from reports.desk.outcomes import outcomes_of
from reports.retasking.drafts import effects_on_work

hooks.take_pasted = take_pasted
hooks.outcomes_of = outcomes_of
hooks.effects_on_work = effects_on_work

urlpatterns = [
    path("", include("clutchlab.accounts.urls")),
    path("", include("clutchlab.jobs.urls")),
    path("", include("clutchlab.ops.urls")),
    path("", include("calculations.teaching.urls")),
    path("", include("calculations.variants.urls")),
    path("", include("reports.work.urls")),
    path("", include("reports.desk.urls")),
    path("", include("reports.exports.urls")),
    path("", include("reports.delivery.urls")),
    path("", include("reports.handbook.urls")),
    path("", include("clutchlab.sso.urls")),
    path("", include("reports.lti.urls")),
    path("", include("reports.drawings.urls")),
    path("", include("reports.editor.urls")),
    path("", include("reports.attachments.urls")),
    path("", include("reports.house.urls")),
    path("", include("reports.defence.urls")),
    path("", include("reports.people.urls")),
    path("", include("reports.retasking.urls")),
]

handler400 = "clutchlab.site.errors.bad_request"
handler403 = "clutchlab.site.errors.forbidden"
handler404 = "clutchlab.site.errors.not_found"
handler500 = "clutchlab.site.errors.server_error"
