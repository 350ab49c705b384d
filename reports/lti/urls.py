from django.urls import path

from . import account_views, admin_views, choosing, deep_links, lab_views, launch_views, year_views

app_name = "lti"
urlpatterns = [
    path("lti/keys/", launch_views.keys, name="keys"),
    path("lti/login/", launch_views.login, name="login"),
    path("lti/launch/", launch_views.launch, name="launch"),
    path("lti/account/", account_views.account, name="account"),
    path("lti/choose/<int:pk>/", choosing.choose, name="choose"),
    path("lti/return/<slug:secret>/", deep_links.handoff, name="handoff"),
    path("lti/register/<slug:secret>/", admin_views.registration, name="register"),
    path("labs/<int:pk>/moodle/", lab_views.lab_page, name="lab"),
    path("groups/<int:pk>/moodle/year/", year_views.year, name="year"),
    path("admin/moodle/", admin_views.platforms, name="platforms"),
    path("admin/moodle/new/", admin_views.platform, name="platform_new"),
    path("admin/moodle/<int:pk>/", admin_views.platform, name="platform"),
]
