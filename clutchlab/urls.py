from django.urls import include, path

urlpatterns = [
    path("", include("clutchlab.accounts.urls")),
    path("", include("clutchlab.ops.urls")),
    path("", include("calculations.teaching.urls")),
    path("", include("calculations.variants.urls")),
    path("", include("reports.work.urls")),
    path("", include("reports.desk.urls")),
    path("", include("reports.exports.urls")),
    path("", include("reports.delivery.urls")),
    path("", include("reports.handbook.urls")),
]
