from django.contrib.auth import views as auth
from django.urls import path

app_name = "accounts"
_soon = auth.LoginView.as_view(template_name="base.html")
urlpatterns = [
    path("", _soon, name="home"),
    path("sign-in/", _soon, name="sign_in"),
    path("sign-out/", auth.LogoutView.as_view(), name="sign_out"),
    path("language/", _soon, name="language"),
    path("password/", _soon, name="password"),
]
