from django.urls import path

from . import accepting, remark_view, review, verifying, views

app_name = "desk"
urlpatterns = [
    path("labs/<int:pk>/", views.desk, name="lab"),
    path("labs/<int:pk>/mistakes/", views.group_mistakes, name="mistakes"),
    path("labs/<int:pk>/similar/", views.similar, name="similar"),
    path("labs/<int:pk>/accept/", accepting.accept, name="accept"),
    path("labs/<int:pk>/remark/", remark_view.remark, name="remark"),
    path("submissions/<int:pk>/review/", review.review, name="review"),
    path("v/", verifying.find, name="find"),
    path("v/<str:code>", verifying.verify, name="verify"),
]
