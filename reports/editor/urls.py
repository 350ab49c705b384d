from django.urls import path

from .views import editions, items, outline, publishing, versions

app_name = "editor"
urlpatterns = [
    path("editions/", editions.listing, name="list"),
    path("editions/new/", editions.new, name="new"),
    path("editions/import/", editions.import_file, name="import"),
    path("editions/<int:pk>/", outline.start, name="edition"),
    path("editions/<int:pk>/method/<str:key>/", outline.page, name="page"),
    path("editions/<int:pk>/differences/", outline.differences, name="differences"),
    path("editions/<int:pk>/item/<str:address>/", items.edit, name="item"),
    path("editions/<int:pk>/item/<str:address>/revert/", items.revert, name="revert"),
    path("editions/<int:pk>/add/<str:kind>/", items.add, name="add"),
    path("editions/<int:pk>/preview/", publishing.ask, name="ask_preview"),
    path("editions/<int:pk>/preview/<int:job>/", publishing.preview, name="preview"),
    path("editions/<int:pk>/draft.toml", editions.export, name="export"),
    path("editions/<int:pk>/import/", editions.import_file, name="import_into"),
    path("editions/<int:pk>/settings/", editions.settings, name="settings"),
    path("editions/<int:pk>/delete/", editions.delete, name="delete"),
    path("editions/<int:pk>/versions/", versions.listing, name="versions"),
    path("editions/versions/<slug:key>/", versions.detail, name="version"),
    path("editions/versions/<slug:key>/edition.toml", versions.export, name="export_version"),
    path("editions/versions/<slug:key>/restore/", versions.restore, name="restore"),
    path("editions/versions/<slug:key>/delete/", versions.delete, name="delete_version"),
]
