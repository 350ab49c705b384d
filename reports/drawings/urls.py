from django.urls import path, register_converter
from django.urls.converters import StringConverter

from . import views


class FormatConverter(StringConverter):
    regex = "pdf|zip"


register_converter(FormatConverter, "drawings_format")

app_name = "drawings"
urlpatterns = [
    path("drawings/submissions/<int:pk>.<drawings_format:format>", views.submission, name="submission"),
    path("drawings/drafts/<int:pk>.<drawings_format:format>", views.draft, name="draft"),
]
