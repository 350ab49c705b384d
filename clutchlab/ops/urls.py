from django.urls import path

from . import mail_views, views

app_name = "ops"
urlpatterns = [
    path("health", views.health, name="health"),
    path("admin/test-letter/", mail_views.trial_letter, name="trial_letter"),
]
