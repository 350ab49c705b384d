from django.urls import path

from . import views

app_name = "exports"
urlpatterns = [
    path("labs/<int:pk>/files/", views.files, name="lab"),
    path("labs/<int:pk>/files/gradebook.xlsx", views.gradebook_xlsx, name="gradebook"),
    path("labs/<int:pk>/files/gradebook.csv", views.gradebook_csv, name="gradebook_csv"),
    path("labs/<int:pk>/files/moodle.csv", views.moodle_csv, name="moodle_csv"),
    path("labs/<int:pk>/files/key.xlsx", views.key, name="key"),
    path("labs/<int:pk>/files/worksheet/", views.worksheet, name="worksheet"),
]
