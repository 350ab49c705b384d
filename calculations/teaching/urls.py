from django.urls import path

from . import academic_views, assign_views, group_views, lab_views, notice_views, staffing, student_views

app_name = "teaching"
urlpatterns = [
    path("groups/", group_views.groups, name="groups"),
    path("groups/<int:pk>/", group_views.group, name="group"),
    path("groups/<int:pk>/settings/", group_views.group_settings, name="group_settings"),
    path("groups/<int:pk>/archive/", group_views.archive, name="archive"),
    path("groups/<int:pk>/next-year/", group_views.next_year, name="next_year"),
    path("groups/<int:pk>/history/", group_views.history, name="history"),
    path("groups/<int:pk>/history/<int:event>/undo/", assign_views.undo, name="undo"),
    path("groups/<int:pk>/teachers/", staffing.co_teachers, name="co_teachers"),
    path("groups/<int:pk>/academic-groups/", academic_views.academic_groups, name="academic_groups"),
    path("groups/<int:pk>/academic-group/", academic_views.own_academic_group, name="own_academic_group"),
    path("groups/<int:pk>/codes/", student_views.codes, name="codes"),
    path("groups/<int:pk>/emails/", student_views.emails, name="emails"),
    path("groups/<int:pk>/students/", student_views.students, name="students"),
    path("groups/<int:pk>/students/<int:student>/", student_views.student, name="student"),
    path(
        "groups/<int:pk>/students/<int:student>/remove/", student_views.student_remove, name="student_remove"
    ),
    path(
        "groups/<int:pk>/students/<int:student>/readmit/",
        student_views.student_readmit,
        name="student_readmit",
    ),
    path("groups/<int:pk>/labs/new/", lab_views.lab_new, name="lab_new"),
    path("labs/<int:pk>/settings/", lab_views.lab_edit, name="lab_edit"),
    path("labs/<int:pk>/constants/", lab_views.lab_constants, name="lab_constants"),
    path("labs/<int:pk>/texts/", lab_views.lab_texts, name="lab_texts"),
    path("labs/<int:pk>/method/", notice_views.lab_method, name="lab_method"),
    path("labs/<int:pk>/show/", notice_views.lab_show, name="lab_show"),
    path("labs/<int:pk>/copy/", lab_views.lab_copy, name="lab_copy"),
    path("labs/<int:pk>/delete/", lab_views.lab_delete, name="lab_delete"),
    path("labs/<int:pk>/variants/", assign_views.assign, name="assign"),
    path("labs/<int:pk>/extensions/<int:student>/", assign_views.extension, name="extension"),
    path("admin/groups/", staffing.staffing, name="staffing"),
    path("admin/groups/<int:pk>/", staffing.group_staff, name="group_staff"),
]
