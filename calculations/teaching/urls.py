from django.urls import path

from clutchlab.site.errors import not_found as _soon

app_name = "teaching"
urlpatterns = [
    path("groups/", _soon, name="groups"),
    path("groups/<int:pk>/", _soon, name="group"),
    path("groups/<int:pk>/students/", _soon, name="students"),
    path("groups/<int:pk>/history/", _soon, name="history"),
    path("labs/<int:pk>/settings/", _soon, name="lab_edit"),
    path("labs/<int:pk>/constants/", _soon, name="lab_constants"),
    path("labs/<int:pk>/texts/", _soon, name="lab_texts"),
    path("labs/<int:pk>/copy/", _soon, name="lab_copy"),
    path("labs/<int:pk>/variants/", _soon, name="assign"),
]
