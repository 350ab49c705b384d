from django.urls import path

from . import views

app_name = "handbook"
urlpatterns = [path("method/", views.method, name="method")]
