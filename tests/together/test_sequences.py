"""Random sequences of teachers' and students' actions, through the pages, against an independent model."""

from collections import Counter
from itertools import count

from django.db import transaction
from hypothesis import HealthCheck, Phase, note, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from calculations.models import Assignment, Lab
from tests.conftest import assign
from tests.reports.helpers import reviewed, submitted
from tests.tabs import text_of
from tests.together import readers
from tests.together.model import RETURNED, Model, Version, Work, losses
from tests.together.school import LONG, School, is_preview

VARIANTS = range(1, 9)
# Each has a year of its own, by which a page is seen to show it.
DEADLINES = ("", "2020-01-15", "2090-01-15")
EXTENSIONS = ("2021-06-01", "2091-06-01", "2092-06-01")
# Hypothesis starts with the sequence of first choices. In this order, that one reaches every outcome.
ACTIONS = """
    merge move deal give clear undo_variant extend cancel_extension read type submit send_back grade
    undo_decision change_task set_deadline hide remove readmit archive
""".split()  # noqa: SIM905
OUTCOMES = ["loss previewed", "grade picked", "extension came back"]
reached = Counter()


class Semester(RuleBasedStateMachine):
    """Each action is a method that takes a choice, and a `_choices` method that lists those open now."""

    table = None

    def __init__(self):
        super().__init__()
        self.start = transaction.savepoint()
        self.school = school = School(self.table, "en")
        self.model = Model({lab.pk: lab.group_id for lab in school.labs})
        self.texts, self.played = (f"Text {number}." for number in count()), Counter()
        self.touched_labs, self.touched_students = set(), set()
        self._begin_midway()

    def _begin_midway(self):
        """With grades, an extension and late work to lose."""
        students, (first, second, _undealt) = self.school.students, self.school.labs
        for lab, deadline, members in (
            (first, "2090-01-15", students[:4]),
            (second, "2020-01-15", students[3:]),
        ):
            Lab.objects.filter(pk=lab.pk).update(deadline=f"{deadline}T10:00Z")
            self.model.deadlines[lab.pk] = deadline
            self.school.enrol(lab.group, *members)
            for number, student in enumerate(members, 1):
                assign(lab, student, number)
                self.model.members.add((student.pk, lab.group_id))
                self.model.work[student.pk, lab.pk] = Work(number)
        for student, lab, grade in ((0, first, 95), (3, second, 77), (1, first, 60), (3, first, 82)):
            stored = Assignment.objects.get(student=students[student], lab=lab)
            work = self.model.work[stored.student_id, lab.pk]
            work.draft = next(self.texts)
            work.versions.append(Version(work.draft, [grade]))
            reviewed(submitted(stored, conclusions=work.draft), self.school.teachers[0], grade=grade)
        Assignment.objects.filter(student=students[2]).update(extension="2091-06-01T10:00Z")
        self.model.work[students[2].pk, first.pk].extension = "2091-06-01"

    def teardown(self):
        transaction.set_rollback(False)
        transaction.savepoint_rollback(self.start)

    @rule(data=st.data())
    def act(self, data):
        """One of the actions played least so far, so that a short run still has them all."""
        self.draw = lambda options: data.draw(st.sampled_from(list(options)))
        choices = {name: list(getattr(self, f"{name}_choices")()) for name in ACTIONS}
        possible = [name for name in ACTIONS if choices[name]]
        least = min(self.played[name] for name in possible)
        name = self.draw(name for name in possible if self.played[name] <= least + bool(LONG))
        choice = self.draw(choices[name])
        note(f"{name}({', '.join(map(str, choice))})")
        self.touched_labs |= set(choice) & set(self.school.labs)
        self.touched_students |= set(choice) & set(self.school.students)
        getattr(self, name)(*choice)
        self.played[name] += 1
        reached[name] += 1

    @invariant()
    def everything_agrees(self):
        """The whole database, and the pages of what the action touched."""
        school, model = self.school, self.model
        readers.check_database(school, model)
        for lab in [lab for lab in school.labs if lab in self.touched_labs]:
            readers.check_desk(school, model, lab)
            readers.check_gradebook(school, model, lab)
            readers.check_csv(school, model, lab)
            readers.check_other_exports(school, model, lab)
        for student in [each for each in school.students if each in self.touched_students]:
            readers.check_home(school, model, student)
        self.touched_labs, self.touched_students = set(), set()

    # Who can do what

    def teacher(self, *groups):
        both = self.school.teachers[:2]
        self.actor = self.draw(both if self.school.groups[0] in groups else self.school.teachers)
        return self.actor

    def open_groups(self):
        return [group for group in self.school.groups if group.pk not in self.model.archived]

    def open_labs(self):
        return [lab for lab in self.school.labs if lab.group in self.open_groups()]

    def places(self, among):
        return [(s, g) for s in self.school.students for g in self.open_groups() if (s.pk, g.pk) in among]

    def seats(self):
        """Each member in each lab, with their work or None."""
        for lab in self.open_labs():
            for student in self.school.students:
                if self.model.is_member(student.pk, lab.pk):
                    yield student, lab, self.model.work.get((student.pk, lab.pk))

    def with_work(self, holds):
        return [(student, lab) for student, lab, work in self.seats() if work and holds(work)]

    def work(self, student, lab):
        return self.model.work[student.pk, lab.pk]

    # Changes that may cost something

    def change(self, click, apply, heirs=lambda *key: key):
        """`apply` makes the change in a model, given the grades picked."""
        answer, picks, picked = click(), {}, {}
        for name in dict.fromkeys(answer.page.xpath("//main//input[@type='radio'][@required]/@name")):
            boxes = answer.page.xpath("//input[@name=$name]", name=name)
            box = boxes[self.draw(range(len(boxes)))]
            picks[name] = box.get("value")
            picked[int(name.rpartition("_")[2])] = int(box.getnext().text.partition("/")[0])
        after = self.model.copy()
        apply(after, picked)
        for key in losses(self.model, after, heirs):
            if not self.actor.taught_groups.filter(labs=key[1]):
                continue  # a preview tells nothing of a colleague's group
            assert is_preview(answer), f"{after.work.get(key)} is worse off, and nothing was asked."
            sight = after.sight(*key) if key in after.work else None
            readers.check_preview_row(self._row_of(answer, *key), sight)
            reached["loss previewed"] += 1
        if is_preview(answer):
            readers.check_database(self.school, self.model)  # looking changes nothing
            answer = answer.send("seen", **picks)
            reached["grade picked"] += bool(picks)
        self.done(answer)
        self._adopt(after)

    def _row_of(self, preview, student, lab):
        names = [each.last_name for each in self.school.students if each.pk == student]
        names += [each.title for each in self.school.labs if each.pk == lab]
        rows = readers.preview_rows(preview)
        (row,) = [row for row in rows if any(name in text_of(row.find("th")) for name in names)]
        return row

    def _adopt(self, after):
        before, self.model = self.model, after
        for student in self.school.students:
            for lab in self.school.labs:
                key = (student.pk, lab.pk)
                sights = [model.sight(*key) if key in model.work else None for model in (before, after)]
                if sights[0] != sights[1]:
                    self.touched_labs.add(lab)
                    self.touched_students.add(student)
                if before.waiting.get(key) and not sights[0] and sights[1] and after.work[key].extension:
                    reached["extension came back"] += 1

    def done(self, answer):
        assert answer.moved_on and not answer.complaints and not is_preview(answer), answer.text

    def deal_choices(self):
        return [(lab, order) for lab in self.open_labs() for order in ("list", "random")]

    def deal(self, lab, order):
        """The numbers are the product's to choose: free ones, and only for those who have not begun."""
        again = self.draw([False, True])
        seats = [(student, work) for student, its_lab, work in self.seats() if its_lab == lab]
        if not seats:
            return
        self.done(self.school.deal(self.teacher(lab.group), lab, order, again)())
        dealt, after = dict(lab.assignments.values_list("student", "variant_number")), self.model.copy()
        for student, work in seats:
            if work is None or (again and not work.begun):
                assert list(dealt.values()).count(dealt[student.pk]) == 1
                after.give(student.pk, lab.pk, dealt[student.pk])
        self._adopt(after)

    def give_choices(self):
        return [(student, lab) for student, lab, work in self.seats() if not (work and work.versions)]

    def give(self, student, lab):
        number = self.draw(VARIANTS)
        click = self.school.give(self.teacher(lab.group), student, lab, number)
        self.change(click, lambda model, _picked: model.give(student.pk, lab.pk, number))

    def clear_choices(self):
        return self.with_work(lambda work: work.stage == "new")

    def clear(self, student, lab):
        click = self.school.give(self.teacher(lab.group), student, lab, None)
        self.change(click, lambda model, _picked: model.clear(student.pk, lab.pk))

    def undo_variant_choices(self):
        for student, lab, work in self.seats():
            if (work and work.earlier_variant and not work.versions) or (
                not work and (student.pk, lab.pk) in self.model.cleared
            ):
                yield student, lab

    def undo_variant(self, student, lab):
        key = (student.pk, lab.pk)
        promised, click = self.school.undo_variant(self.teacher(lab.group), student, lab)
        work = self.model.work.get(key)
        assert promised == (work.earlier_variant if work else self.model.given_back[key].variant)
        self.change(click, lambda model, _picked: model.undo_variant(*key, promised))

    def remove_choices(self):
        return self.places(self.model.members)

    def remove(self, student, group):
        click = self.school.remove(self.teacher(group), student, group)
        self.change(click, lambda model, _picked: model.remove(student.pk, group.pk))
        self.school.sign_out(student)

    def readmit_choices(self):
        return self.places(self.model.removed)

    def readmit(self, student, group):
        click = self.school.readmit(self.teacher(group), student, group)
        self.change(click, lambda model, _picked: model.readmit(student.pk, group.pk))

    def move_choices(self):
        return self.places(self.model.members) if not self.model.archived else []

    def move(self, student, source):
        (target,) = [group for group in self.school.groups if group != source]
        old = self.draw(lab for lab in self.school.labs if lab.group == source)
        new = self.draw(lab for lab in self.school.labs if lab.group == target)
        self.change(
            self.school.move(self.teacher(source, target), student, source, target, {old: new}),
            lambda model, picked: model.move(student.pk, source.pk, target.pk, {old.pk: new.pk}, picked),
            heirs=lambda who, lab: (who, new.pk if (who, lab) == (student.pk, old.pk) else lab),
        )

    def merge_choices(self):
        students = self.school.students
        return [(kept, gone) for kept in students for gone in students if kept != gone and len(students) > 3]

    def merge(self, kept, gone):
        teacher = self.teacher(*self.school.groups)
        self.change(
            lambda: self.school.open(teacher, "people:merge", kept, gone),
            lambda model, picked: model.merge(kept.pk, gone.pk, picked),
            heirs=lambda who, lab: (kept.pk if who == gone.pk else who, lab),
        )
        self.school.students.remove(gone)
        self.school.sign_out(kept)

    # Changes that do just what the teacher asks

    def asked_for(self, click):
        answer = click()
        self.done(answer.send("seen") if is_preview(answer) else answer)

    def touch_all_in(self, lab):
        self.touched_students |= {s for s in self.school.students if (s.pk, lab.pk) in self.model.work}

    def extend_choices(self):
        return [(s, lab) for s, lab in self.with_work(bool) if self.model.deadlines[lab.pk]]

    def extend(self, student, lab):
        until = self.draw(day for day in EXTENSIONS if day > self.model.deadlines[lab.pk])
        self.asked_for(self.school.extend(self.teacher(lab.group), student, lab, until))
        self.model.extend(student.pk, lab.pk, until)

    def cancel_extension_choices(self):
        return [(student, lab) for student, lab in self.extend_choices() if self.work(student, lab).extension]

    def cancel_extension(self, student, lab):
        self.asked_for(self.school.extend(self.teacher(lab.group), student, lab, ""))
        self.model.extend(student.pk, lab.pk, "")

    def set_deadline_choices(self):
        return [
            (lab, day) for lab in self.open_labs() for day in DEADLINES if day != self.model.deadlines[lab.pk]
        ]

    def set_deadline(self, lab, day):
        self.asked_for(self.school.set_deadline(self.teacher(lab.group), lab, day))
        self.model.deadlines[lab.pk] = day
        self.touch_all_in(lab)

    def hide_choices(self):
        return [(lab,) for lab in self.open_labs()]

    def hide(self, lab):
        self.model.hidden ^= {lab.pk}
        self.asked_for(self.school.hide(self.teacher(lab.group), lab, lab.pk in self.model.hidden))
        self.touch_all_in(lab)

    def change_task_choices(self):
        return [(lab, limit) for lab in self.open_labs() for limit in ("0.1", "0.3", "")]

    def change_task(self, lab, limit):
        self.asked_for(self.school.change_task(self.teacher(lab.group), lab, limit))
        assert Lab.objects.get(pk=lab.pk).constants == ({"q_allow": float(limit)} if limit else {})

    def archive_choices(self):
        """An archived group is restored before the other is archived, so that there is something to do."""
        archived = [(group,) for group in self.school.groups if group.pk in self.model.archived]
        return archived or [(group,) for group in self.school.groups]

    def archive(self, group):
        self.model.archived ^= {group.pk}
        self.asked_for(self.school.archive(self.teacher(group), group, group.pk in self.model.archived))
        self.touched_labs |= {lab for lab in self.school.labs if lab.group == group}

    def grade_choices(self):
        return self.with_work(lambda work: work.versions)

    def grade(self, student, lab):
        self._decide(student, lab, self.draw([60, 77, 95]))

    send_back_choices = grade_choices

    def send_back(self, student, lab):
        self._decide(student, lab, RETURNED)

    def _decide(self, student, lab, grade):
        self.done(self.school.decide(self.teacher(lab.group), student, lab, grade, next(self.texts))())
        self.work(student, lab).versions[-1].decisions.append(grade)

    def undo_decision_choices(self):
        return self.with_work(lambda work: work.decision is not None)

    def undo_decision(self, student, lab):
        self.done(self.school.undo_decision(self.teacher(lab.group), student, lab)())
        self.work(student, lab).versions[-1].decisions.pop()

    # A student's actions

    def read_choices(self):
        return [
            (s, lab) for s, lab in self.with_work(lambda w: w.editable) if lab.pk not in self.model.hidden
        ]

    def read(self, student, lab):
        assert f"Variant {self.work(student, lab).variant} " in self.school.read(student, lab, "task").text
        work = self.work(student, lab)
        work.opened |= not work.begun

    type_choices = submit_choices = read_choices

    def type(self, student, lab):
        work = self.work(student, lab)
        work.opened |= not work.begun
        work.draft = next(self.texts)
        self.done(self.school.type(student, lab, work.draft)())

    def submit(self, student, lab):
        work = self.work(student, lab)
        work.opened |= not work.begun
        work.draft = next(self.texts)
        self.done(self.school.submit(student, lab, work.draft)())
        work.versions.append(Version(work.draft))


def test_no_sequence_loses_anything_unannounced_and_all_pages_agree(table):
    table.variants.exclude(number__in=VARIANTS).delete()
    Semester.table = table
    reached.clear()
    rules = settings(
        max_examples=LONG or 3,
        stateful_step_count=60 if LONG else 22,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],  # a step takes too long to shrink a sequence
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(Semester, settings=rules)
    print(dict(reached))
    assert [name for name in (*ACTIONS, *OUTCOMES) if not reached[name]] == []
