from django.urls import path

from . import views

app_name = "defence"
urlpatterns = [
    path("labs/<int:pk>/defence/", views.group, name="lab"),
    path("labs/<int:pk>/defence/sheets/", views.sheets, name="sheets"),
    path("submissions/<int:pk>/defence/", views.student, name="student"),
    path("submissions/<int:pk>/defence/undo/", views.undo, name="undo"),
]
