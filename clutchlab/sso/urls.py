from django.urls import path

from . import admin_views, link_views, proof_views, refusal_views, views

app_name = "sso"
urlpatterns = [
    path("sso/<int:pk>/start/", views.start, name="start"),
    path("sso/<slug:slug>/callback/", views.callback, name="callback"),
    path("sso/confirm/", proof_views.confirm, name="confirm"),
    path("sso/refused/", refusal_views.refused, name="refused"),
    path("sso/links/", link_views.mine, name="mine"),
    path("sso/links/<int:pk>/undo/", link_views.unlink, name="unlink"),
    path("admin/sign-in/", admin_views.provider_list, name="providers"),
    path("admin/sign-in/new/<slug:kind>/", admin_views.provider_new, name="provider_new"),
    path("admin/sign-in/<int:pk>/", admin_views.provider, name="provider"),
    path("admin/sign-in/<int:pk>/check/", admin_views.provider_check, name="provider_check"),
    path("admin/sign-in/<int:pk>/switch/", admin_views.provider_switch, name="provider_switch"),
    path("admin/sign-in/<int:pk>/delete/", admin_views.provider_delete, name="provider_delete"),
    path("admin/sign-in/<int:pk>/links/", admin_views.provider_links, name="provider_links"),
]
