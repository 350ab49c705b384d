from django.urls import URLPattern

app_name = "retasking"
urlpatterns: list[URLPattern] = []
