from django.urls import path

from . import views

app_name = "attachments"
urlpatterns = [
    path("work/<int:pk>/attachments/", views.box, name="box"),
    path("attachments/<int:pk>/", views.file, name="file"),
    path("attachments/<int:pk>/preview/", views.file, {"preview": True}, name="preview"),
]
