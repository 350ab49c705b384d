from django.urls import path

from . import figures, home, versions, views

app_name = "work"
urlpatterns = [
    path("work/", home.home, name="home"),
    path("work/<int:pk>/", views.assignment, name="assignment"),
    path("work/<int:pk>/preview/", versions.preview, name="preview"),
    path("work/<int:pk>/figures/<slug:key>.svg", figures.figure, name="figure"),
    path("submissions/<int:pk>/", versions.submission, name="submission"),
    path("submissions/<int:pk>/report/", versions.report, name="report"),
]
