from django.urls import path

from . import import_views, roster_views, row_views, views

app_name = "variants"
urlpatterns = [
    path("tables/", views.table_list, name="list"),
    path("tables/generate/", views.generate, name="generate"),
    path("tables/import/", import_views.import_variants, name="import"),
    path("tables/template.<slug:format>", views.template, name="template"),
    path("tables/<int:pk>/", views.detail, name="detail"),
    path("tables/<int:pk>/export.<slug:format>", views.export, name="export"),
    path("tables/<int:pk>/import/", import_views.import_variants, name="import_into"),
    path("tables/<int:pk>/settings/", views.table_settings, name="settings"),
    path("tables/<int:pk>/delete/", views.table_delete, name="delete"),
    path("tables/<int:pk>/variants/new/", row_views.row_new, name="row_new"),
    path("tables/<int:pk>/variants/<int:number>/", row_views.row, name="row"),
    path("tables/<int:pk>/variants/<int:number>/hold/", row_views.row_hold, name="row_hold"),
    path("tables/<int:pk>/variants/<int:number>/delete/", row_views.row_delete, name="row_delete"),
    path("groups/<int:pk>/roster/", roster_views.roster, name="roster"),
]
