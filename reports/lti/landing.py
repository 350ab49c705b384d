"""Signs a launch's person in, and takes them to their page."""

from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from calculations.teaching.assigning import deal_to
from clutchlab.accounts import reach
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.sessions import enter

from .claims import Person
from .connector import IN_A_REQUEST
from .courses import course_of, follow_launch, refresh_course
from .identities import account_of, complete_details, create_account, may_have_account, recognise, widen
from .launches import person_of
from .members import admit_student, record_joining
from .models import Course, Launch
from .moves import group_now, lab_now
from .refusals import Refusal
from .roster import queue_roster
from .teachers import let_in, require_enrolled
from .years import look_for_reset, notice_start

UNSETTLED = "lti_launch"  # in the session: the launch whose person has no account yet


def arrive(request: HttpRequest, launch: Launch) -> HttpResponse:
    """Raises Refusal."""
    person, course = person_of(launch), course_of(launch)
    recognise(platform=launch.platform, person=person)
    user = account_of(launch.platform, person.sub, person.role)
    if request.user != user:
        logout(request)  # on a classroom computer, it may be the last person's session
    if not person.role:
        raise Refusal("role")
    if course:
        refresh_course(course=course, launch=launch)
        notice_start(course, launch)
    if person.role == Role.STUDENT:
        course = _course_for_student(launch, course, user)
        if user is None and not may_have_account(launch.platform, course.group, person):
            return land(request, launch, create_account(platform=launch.platform, person=person), new=True)
    if user is None:
        if course and person.role == Role.TEACHER:
            _turn_away_visitor(course, person)
        request.session[UNSETTLED] = launch.pk
        return redirect("lti:account")
    return land(request, launch, user)


def _turn_away_visitor(course: Course, person: Person) -> None:
    """Before an account is made. With no list to be had, they may yet sign in as the group's teacher."""
    try:
        require_enrolled(course, person)
    except Refusal as refusal:
        if refusal.key == "not_enrolled":
            raise


def _course_for_student(launch: Launch, course: Course | None, user: User | None) -> Course:
    if not launch.claims["link"]:
        raise Refusal("not_teacher")
    if course is None:
        raise Refusal("no_lab")
    sub = person_of(launch).sub
    teacher = account_of(launch.platform, sub, Role.TEACHER)
    if user and group_now(course.group, user):
        return course
    if teacher and course.group.teachers.contains(teacher):  # Moodle's "Switch role to…"
        raise Refusal("own_group")
    if course.group.archived:
        raise Refusal("archived")
    if not course.members.filter(sub=sub, role=Role.STUDENT).exists():
        look_for_reset(course, IN_A_REQUEST)
        if course.seems_reset:
            raise Refusal("reset")
    return course


def land(request: HttpRequest, launch: Launch, user: User, new: bool = False) -> HttpResponse:
    """`new` is for an account that was made or linked just now. Raises Refusal."""
    person, course = person_of(launch), course_of(launch)
    group = _join(course, person, user, new) if course and person.role == Role.STUDENT else None
    if not user.is_active:
        raise Refusal("inactive")
    if course and person.role == Role.TEACHER:
        look_for_reset(course, IN_A_REQUEST)
        let_in(course=course, person=person, user=user)
    proved = reach.of_session(request) if request.user == user else []
    opens = widen(platform=launch.platform, person=person, user=user, way=proved)
    if group and not reach.opens(opens, group.pk):
        raise Refusal("needs_code")
    complete_details(user=user, person=person)
    enter(request, user, reach=opens)
    lab = follow_launch(launch=launch, course=course) if course else None
    if person.role == Role.STUDENT:
        return _to_variant(request, lab, user)
    if course is None or course.is_over:
        return redirect("lti:choose", launch.pk)
    queue_roster(course=course)
    return redirect("desk:lab", lab.pk) if lab else redirect("lti:choose", launch.pk)


def _join(course: Course, person: Person, student: User, new: bool) -> Group:
    """Returns the student's group: the course's, or the one that they were moved to."""
    if not course.group.archived:
        record_joining(course, admit_student(course=course, person=person, user=student, new_account=new))
    group = group_now(course.group, student)
    if group is None:
        raise Refusal("archived" if course.group.archived else "removed")
    return group


def _to_variant(request: HttpRequest, chosen: Lab | None, student: User) -> HttpResponse:
    if chosen is None:
        raise Refusal("no_lab")
    lab = lab_now(chosen, student)
    if lab is None:
        messages.info(request, _("You were moved to another group, which doesn’t have this activity’s lab."))
        return redirect("accounts:home")
    if lab.hidden:
        raise Refusal("hidden")
    assignment = lab.assignments.filter(student=student).first()
    if assignment is None and not lab.group.archived:
        assignment = deal_to(lab=lab, student=student)
    if assignment is None:
        raise Refusal("no_variant")
    return redirect("work:assignment", assignment.pk)
