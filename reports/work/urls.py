from django.urls import path

from . import figures, home, trial_views, versions, views

app_name = "work"
urlpatterns = [
    path("work/", home.home, name="home"),
    path("work/<int:pk>/", views.assignment, name="assignment"),
    path("work/<int:pk>/preview/", versions.preview, name="preview"),
    path("work/<int:pk>/figures/<slug:key>.svg", figures.figure, name="figure"),
    path("submissions/<int:pk>/", versions.submission, name="submission"),
    path("submissions/<int:pk>/report/", versions.report, name="report"),
    path("labs/<int:pk>/try/", trial_views.page, name="trial"),
    path("labs/<int:pk>/try/restart/", trial_views.restart, name="trial_restart"),
    path("labs/<int:pk>/try/figures/<slug:key>.svg", trial_views.figure, name="trial_figure"),
    path("labs/<int:pk>/try/submitted/", trial_views.submission, name="trial_submission"),
    path("labs/<int:pk>/try/report/", trial_views.report, name="trial_report"),
    path("labs/<int:pk>/try/report.<slug:format>", trial_views.file, name="trial_file"),
]
