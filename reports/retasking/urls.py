from django.urls import path

from . import views

app_name = "retasking"
urlpatterns = [
    path("labs/<int:pk>/change/", views.compare, name="compare"),
    path("labs/<int:pk>/change/<int:job>/", views.change, name="change"),
]
