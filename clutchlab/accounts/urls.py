from django.urls import path

from . import admin_views, views

app_name = "accounts"
urlpatterns = [
    path("", views.home, name="home"),
    path("sign-in/", views.sign_in, name="sign_in"),
    path("sign-out/", views.sign_out, name="sign_out"),
    path("code/", views.code, name="code"),
    path("language/", views.language, name="language"),
    path("password/", views.password, name="password"),
    path("password/reset/", views.reset, name="reset"),
    path("password/reset/<uidb64>/<token>/", views.reset_confirm, name="reset_confirm"),
    path("admin/", admin_views.overview, name="overview"),
    path("admin/institution/", admin_views.institution, name="institution"),
    path("admin/teachers/", admin_views.teachers, name="teachers"),
    path("admin/teachers/new/", admin_views.teacher_new, name="teacher_new"),
    path("admin/teachers/<int:pk>/", admin_views.teacher, name="teacher"),
    path("admin/teachers/<int:pk>/code/", admin_views.teacher_code, name="teacher_code"),
    path("admin/teachers/<int:pk>/active/", admin_views.teacher_active, name="teacher_active"),
]
