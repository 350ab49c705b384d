from django.urls import path, register_converter
from django.urls.converters import StringConverter

from . import views


class FormatConverter(StringConverter):
    regex = "pdf|html|docx"


register_converter(FormatConverter, "report_format")

app_name = "delivery"
urlpatterns = [
    path("files/submissions/<int:pk>.<report_format:format>", views.submission, name="submission"),
    path("files/drafts/<int:pk>.<report_format:format>", views.draft, name="draft"),
    path("files/drafts/<int:pk>/ahead", views.draft_ahead, name="ahead"),
    path("files/labs/<int:pk>.zip", views.lab_zip, name="lab_zip"),
]
