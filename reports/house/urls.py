from django.urls import path

from . import views

app_name = "house"
urlpatterns = [
    path("report-form/", views.form, name="form"),
    path("report-form/preview/", views.preview, name="preview"),
]
