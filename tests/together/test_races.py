"""Two requests at once end as if one came first, or one of them is refused in words and loses nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count

import pytest
from django.urls import reverse
from django_tasks_db.models import DBTaskResult

from calculations.models import Assignment, Event, Lab
from clutchlab.accounts.models import User
from reports.models import Attachment, Draft, Review, Submission
from tests.conftest import assign
from tests.reports.helpers import drafted, submitted
from tests.together.interleaving import interleave
from tests.together.school import LONG, SURNAMES, School, is_preview

pytestmark = pytest.mark.django_db(transaction=True)


@dataclass
class Act:
    click: Callable
    took_effect: Callable
    typed: str = ""  # which a refusal must hand back, unless it is stored


class Scene:
    """A student has a second account, the double. Each act sets up what it needs, and opens its page."""

    def __init__(self, table):
        self.school = school = School(table, "uk", SURNAMES[:3])
        self.student, self.double, self.classmate = school.students
        (self.group, self.other_group), (self.lab, self.other_lab, self.undealt) = school.groups, school.labs
        self.teacher, self.colleague = school.teachers[:2]
        Lab.objects.filter(pk=self.lab.pk).update(deadline="2090-01-15T12:00Z")
        school.enrol(self.group, self.student, self.double)
        school.enrol(self.other_group, self.classmate)
        self.work, self.doubles_work = assign(self.lab, self.student, 1), assign(self.lab, self.double, 2)
        self.text = f"Текст про {self.student.username}."

    def text_is_stored(self):
        typed = [*Draft.objects.values_list("typed", flat=True)]
        typed += Event.objects.filter(action="draft_set_aside").values_list("details__typed", flat=True)
        return any(each["conclusions"] == self.text for each in typed)

    def both_hand_in(self):
        submitted(self.work)
        submitted(self.doubles_work)

    def double_hands_in(self):
        submitted(self.doubles_work)

    def student_hands_in(self):
        submitted(self.work)

    def student_is_returned(self):
        submitted(self.work)
        self.school.decide(self.teacher, self.student, self.lab, None, "Ще раз.")()

    def both_hand_in_and_one_is_graded(self):
        self.both_hand_in()
        self.school.decide(self.teacher, self.student, self.lab, 60, "")()

    def student_reads(self):
        self.school.read(self.student, self.lab)

    def nothing(self):
        pass

    def save(self):
        return Act(self.school.type(self.student, self.lab, self.text), self.text_is_stored, self.text)

    def submit(self):
        handed_in = Submission.objects.filter(typed__conclusions=self.text)
        return Act(self.school.submit(self.student, self.lab, self.text), handed_in.exists, self.text)

    def upload(self):
        name = f"{self.student.username}.pdf"
        return Act(
            self.school.upload(self.student, self.lab, name), Attachment.objects.filter(name=name).exists
        )

    def grade(self):
        click = self.school.decide(self.colleague, self.student, self.lab, 95, self.text)
        return Act(click, Review.objects.filter(comment=self.text).exists, self.text)

    def send_back(self):
        text = f"Повернено {self.student.username}."
        click = self.school.decide(self.teacher, self.student, self.lab, None, text)
        return Act(click, Review.objects.filter(comment=text).exists, text)

    def undo(self):
        undone = Review.with_undone.filter(undone_by=self.colleague)
        return Act(self.school.undo_decision(self.colleague, self.student, self.lab), undone.exists)

    def merge(self):
        return self._merge(self.teacher, self.double, self.student)

    def merge_the_other_way(self):
        return self._merge(self.colleague, self.student, self.double)

    def _merge(self, teacher, kept, gone):
        return Act(self.school.merge(teacher, kept, gone), lambda: not User.objects.filter(pk=gone.pk))

    def move(self):
        return self._move(self.colleague, self.student, self.group, self.other_group)

    def move_a_classmate_in(self):
        submitted(assign(self.other_lab, self.classmate, 3))
        return self._move(self.teacher, self.classmate, self.other_group, self.group)

    def _move(self, teacher, student, source, target):
        labs = {self.lab: self.other_lab, self.other_lab: self.lab}
        click = self.school.move(teacher, student, source, target, labs)
        return self._recorded(click, teacher, "moved_in")

    def remove(self):
        click = self.school.remove(self.colleague, self.student, self.group)
        return self._recorded(click, self.colleague, "student_removed")

    def clear(self):
        click = self.school.give(self.colleague, self.student, self.lab, None)
        return self._recorded(click, self.colleague, "unassigned")

    def change_variant(self):
        return self._recorded(
            self.school.give(self.teacher, self.student, self.lab, 7), self.teacher, "assigned"
        )

    def deal(self):
        return self._recorded(self.school.deal(self.colleague, self.undealt), self.colleague, "assigned")

    def extend(self):
        click = self.school.extend(self.colleague, self.student, self.lab, "2090-06-01")
        return Act(click, Assignment.objects.filter(lab__group=self.group, extension__isnull=False).exists)

    def change_task(self):
        changed = Lab.objects.filter(pk=self.lab.pk, constants__has_key="q_allow")
        return Act(self._confirming(self.school.change_task(self.teacher, self.lab, "0,3")), changed.exists)

    def hide(self):
        hidden = Lab.objects.filter(pk=self.lab.pk, hidden=True)
        return Act(self._confirming(self.school.hide(self.teacher, self.lab, True)), hidden.exists)

    def set_deadline(self):
        saved = Event.objects.filter(actor=self.colleague, action="lab_changed")
        as_it_was = Lab.objects.filter(pk=self.lab.pk, deadline__year=2090)
        click = self.school.set_deadline(self.colleague, self.lab, "2091-01-15")
        return Act(self._confirming(click), lambda: saved.exists() and not as_it_was.exists())

    def archive(self):
        return self._recorded(self.school.archive(self.teacher, self.group, True), self.teacher, "archived")

    def delete_lab(self):
        return self._recorded(self.school.delete_lab(self.teacher, self.lab), self.teacher, "lab_deleted")

    def _recorded(self, click, teacher, action):
        return Act(self._confirming(click), Event.objects.filter(actor=teacher, action=action).exists)

    def _confirming(self, click):
        def click_and_confirm():
            answer = click()
            return answer.send("seen") if is_preview(answer) else answer

        return click_and_confirm


# What has happened before, and the two acts. Their pages are opened in this order.
RACES = [
    ("double_hands_in", "submit", "merge"),
    ("double_hands_in", "submit", "merge_the_other_way"),
    ("double_hands_in", "upload", "merge"),
    ("double_hands_in", "save", "merge_the_other_way"),
    ("both_hand_in", "grade", "merge"),
    ("nothing", "submit", "move"),
    ("nothing", "save", "move"),
    ("nothing", "upload", "move"),
    ("student_hands_in", "grade", "move"),
    ("nothing", "merge", "merge_the_other_way"),
    ("student_hands_in", "move", "move_a_classmate_in"),
    ("student_hands_in", "merge", "move"),
    ("nothing", "save", "clear"),
    ("student_hands_in", "grade", "send_back"),
]
MORE_RACES = [
    ("nothing", "submit", "merge"),
    ("nothing", "save", "merge"),
    ("nothing", "upload", "merge"),
    ("student_hands_in", "grade", "merge"),
    ("both_hand_in_and_one_is_graded", "undo", "merge"),
    ("student_is_returned", "submit", "undo"),
    ("student_is_returned", "submit", "grade"),
    ("nothing", "merge", "deal"),
    ("nothing", "merge", "extend"),
    ("nothing", "merge", "remove"),
    ("nothing", "submit", "remove"),
    ("nothing", "submit", "change_variant"),
    ("nothing", "submit", "change_task"),
    ("nothing", "submit", "hide"),
    ("nothing", "submit", "archive"),
    ("nothing", "save", "delete_lab"),
    ("nothing", "set_deadline", "delete_lab"),
    ("nothing", "set_deadline", "hide"),
    ("nothing", "clear", "change_variant"),
]


@pytest.mark.parametrize(("before", "one", "other"), RACES + MORE_RACES if LONG else RACES)
def test_of_two_acts_at_once_each_is_done_or_refused_in_words(table, before, one, other):
    table.variants.filter(number__gt=9).delete()
    for first, second in ((one, other), (other, one)):
        for point in count() if LONG else range(2):
            scene = Scene(table)
            getattr(scene, before)()
            acts = {name: getattr(scene, name)() for name in (one, other)}
            versions = set(Submission.objects.values_list("pk", flat=True))
            answers = interleave(acts[first].click, acts[second].click, point, everywhere=bool(LONG))
            if answers is None:
                assert point >= 2, f"{first} made no transaction."
                break
            print(f"{first} stands at point {point} while {second} runs")
            assert acts[one].took_effect() or acts[other].took_effect()
            for name, answer in zip((first, second), answers, strict=True):
                check_answer(scene, acts[name], answer)
            assert versions <= set(Submission.objects.values_list("pk", flat=True))
            check_work(scene)


@pytest.mark.parametrize(("route", "arguments"), [("delivery:ahead", []), ("delivery:draft", ["pdf"])])
def test_a_drafts_pdf_may_be_asked_for_while_a_merge_sets_the_draft_aside(table, route, arguments):
    for point in range(2):
        scene = Scene(table)
        drafted(scene.work)
        scene.double_hands_in()
        DBTaskResult.objects.all().delete()  # in a rush, no PDF is made ahead
        client, merge = scene.school.client(scene.student), scene.merge_the_other_way()
        ask = partial(client.post, reverse(route, args=[scene.work.pk, *arguments]))
        asked, _merged = interleave(ask, merge.click, point)
        assert merge.took_effect()
        assert asked.status_code in ((204, 302) if point else (403,))


def check_answer(scene, act, answer):
    if act.took_effect():
        assert not answer.complaints, answer.text
        return
    assert not answer.page.find_class("alert-success"), answer.text
    assert is_refusal(answer), answer.text
    if act.typed:
        assert act.typed in answer.text or scene.text_is_stored(), answer.text


def is_refusal(answer):
    warnings = answer.page.xpath("//*[contains(@class, 'alert-danger') or contains(@class, 'alert-warning')]")
    signed_out = answer.address.startswith(reverse("accounts:sign_in"))  # the account was merged away
    return bool(warnings) or answer.status >= 400 or signed_out


def check_work(scene):
    """Every piece of work is in a state that its rows explain, and a grade that was given counts."""
    for work in Assignment.objects.filter(lab__group__in=scene.school.groups):
        versions = list(work.submissions.order_by("submitted_at"))
        assert [each.version for each in versions] == list(range(1, len(versions) + 1))
        decision = versions[-1].reviews.last() if versions else None
        if decision:
            assert work.stage == ("accepted" if decision.accepted else "returned")
        elif versions:
            assert work.stage == "submitted"
        else:
            assert work.stage == ("draft" if Draft.objects.filter(assignment=work) else "new")
        if Review.objects.filter(submission__assignment=work, comment=scene.text):
            assert decision and decision.grade == 95
