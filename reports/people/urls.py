from django.urls import path

from . import admin_views, claim_views, move_views, views

app_name = "people"
urlpatterns = [
    path("code/add/", claim_views.add_group, name="add_group"),
    path("groups/<int:pk>/students/<int:student>/move/", move_views.move, name="move"),
    path("students/<int:pk>/merge/", views.merge_with, name="merge_with"),
    path("students/<int:pk>/merge/<int:other>/", views.merge, name="merge"),
    path("students/<int:pk>/data/", views.data, name="data"),
    path("admin/students/", admin_views.find, name="find"),
    path("admin/students/<int:pk>/", admin_views.person, name="person"),
    path("admin/students/<int:pk>/code/", admin_views.code, name="code"),
]
