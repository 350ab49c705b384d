from django.urls import URLPattern

app_name = "drawings"
urlpatterns: list[URLPattern] = []
