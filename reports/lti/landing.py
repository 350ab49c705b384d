"""Signs a launch's person in, and takes them to their page."""

from django.contrib.auth import login, logout
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from calculations.models import Lab
from calculations.teaching.assigning import deal_to
from clutchlab.accounts.models import Role, User

from .claims import Person
from .courses import course_of, lab_of, record_activity, refresh_course
from .identities import account_of, complete_details, create_account, may_have_account
from .launches import person_of
from .members import admit_student, admit_teacher, record_joining
from .models import Course, Launch
from .refusals import Refusal
from .roster import queue_roster

UNSETTLED = "lti_launch"  # in the session: the launch whose person has no account yet


def arrive(request: HttpRequest, launch: Launch) -> HttpResponse:
    """Raises Refusal."""
    person, course = person_of(launch), course_of(launch)
    user = account_of(launch.platform, person.sub, person.role)
    if request.user != user:
        logout(request)  # on a classroom computer, it may be the last person's session
    if not person.role:
        raise Refusal("role")
    if person.role == Role.STUDENT:
        course = _course_for_student(launch, course, user)
        if user is None and not may_have_account(launch.platform, course.group, person):
            return land(request, launch, create_account(platform=launch.platform, person=person), new=True)
    if user is None:
        request.session[UNSETTLED] = launch.pk
        return redirect("lti:account")
    return land(request, launch, user)


def _course_for_student(launch: Launch, course: Course | None, user: User | None) -> Course:
    if not launch.claims["link"]:
        raise Refusal("not_teacher")
    if course is None:
        raise Refusal("no_lab")
    teacher = account_of(launch.platform, person_of(launch).sub, Role.TEACHER)
    studies = user is not None and course.group.memberships.filter(student=user).exists()
    if teacher and not studies and course.group.teachers.contains(teacher):  # Moodle's "Switch role to…"
        raise Refusal("own_group")
    if course.group.archived and not studies:
        raise Refusal("archived")
    return course


def land(request: HttpRequest, launch: Launch, user: User, new: bool = False) -> HttpResponse:
    """`new` is for an account that was made or linked just now. Raises Refusal."""
    person, course = person_of(launch), course_of(launch)
    if course and person.role == Role.STUDENT:
        _join(course, person, user, new)
    if not user.is_active:
        raise Refusal("inactive")
    complete_details(user=user, person=person)
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    lab = None
    if course:
        refresh_course(course=course, launch=launch)
        lab = lab_of(launch, course) if launch.claims["link"] else None
    if course and lab:
        record_activity(launch=launch, course=course, lab=lab)
    if person.role == Role.STUDENT:
        return _to_variant(lab, user)
    if course:
        admit_teacher(course=course, person=person, user=user)
        queue_roster(course=course)
    return redirect("desk:lab", lab.pk) if lab else redirect("lti:choose", launch.pk)


def _join(course: Course, person: Person, student: User, new: bool) -> None:
    if not course.group.archived:
        with transaction.atomic():
            record_joining(course, admit_student(course=course, person=person, user=student, new_account=new))
    if not course.group.memberships.filter(student=student).exists():
        raise Refusal("archived" if course.group.archived else "removed")


def _to_variant(lab: Lab | None, student: User) -> HttpResponse:
    if lab is None:
        raise Refusal("no_lab")
    if lab.hidden:
        raise Refusal("hidden")
    assignment = lab.assignments.filter(student=student).first()
    if assignment is None and not lab.group.archived:
        assignment = deal_to(lab=lab, student=student)
    if assignment is None:
        raise Refusal("no_variant")
    return redirect("work:assignment", assignment.pk)
