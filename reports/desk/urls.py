from django.urls import path

from . import accepting, comment_views, overview_views, remark_view, review, verifying, views

app_name = "desk"
urlpatterns = [
    path("queue/", overview_views.queue, name="queue"),
    path("groups/<int:pk>/gradebook/", overview_views.gradebook, name="gradebook"),
    path("groups/<int:pk>/gradebook.xlsx", overview_views.gradebook_xlsx, name="gradebook_xlsx"),
    path("labs/<int:pk>/", views.desk, name="lab"),
    path("labs/<int:pk>/mistakes/", views.group_mistakes, name="mistakes"),
    path("labs/<int:pk>/similar/", views.similar, name="similar"),
    path("labs/<int:pk>/accept/", accepting.accept, name="accept"),
    path("labs/<int:pk>/remark/", remark_view.remark, name="remark"),
    path("submissions/<int:pk>/review/", review.review, name="review"),
    path("submissions/<int:pk>/undo/", review.undo_decision, name="undo"),
    path("submissions/<int:pk>/reviewing/", review.reviewing, name="reviewing"),
    path("labs/<int:pk>/comments/", comment_views.comments, name="comments"),
    path("comments/<int:pk>/", comment_views.comment, name="comment"),
    path("v/", verifying.find, name="find"),
    path("v/<str:code>", verifying.verify, name="verify"),
]
