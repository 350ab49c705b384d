"""What a school should hold after each action, by the rules of docs/changes.md. It reads no database."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import count

TODAY = "2050-01-01"  # the tests' dates are long past or far ahead, and compare as text
RETURNED = 0  # among decisions, where the others are grades
STAGES = ["new", "draft", "returned", "submitted", "accepted"]
_clock = count()


@dataclass
class Version:
    text: str
    decisions: list = field(default_factory=list)
    at: int = field(default_factory=lambda: next(_clock))


@dataclass
class Work:
    variant: int
    extension: str = ""
    opened: bool = False
    draft: str | None = None
    versions: list = field(default_factory=list)
    earlier_variant: int | None = None  # what undoing brings back; None where the model doesn't know

    @property
    def decision(self):
        decisions = self.versions[-1].decisions if self.versions else []
        return decisions[-1] if decisions else None

    @property
    def grade(self):
        return self.decision or None

    @property
    def stage(self):
        if not self.versions:
            return "new" if self.draft is None else "draft"
        return {None: "submitted", RETURNED: "returned"}.get(self.decision, "accepted")

    @property
    def editable(self):
        return self.stage in ("new", "draft", "returned")

    @property
    def begun(self):
        return self.opened or self.stage != "new"

    @property
    def advance(self):
        return self.versions[-1].at if self.versions else -1, STAGES.index(self.stage), self.opened


@dataclass
class Leaving:
    student: int
    group: int
    removed: bool  # or else moved
    freed: dict  # the unopened work, by lab


@dataclass(frozen=True)
class Sight:
    """What every page must say of one student in one lab."""

    variant: int
    stage: str
    due: str
    late: bool  # handed in late
    grade: int | None
    versions: int
    visible: bool


class Model:
    """Students, labs and groups are their keys."""

    def __init__(self, group_of):
        self.group_of = group_of  # by lab
        self.members, self.archived, self.hidden = set(), set(), set()
        self.deadlines = dict.fromkeys(group_of, "")
        self.work = {}  # by student and lab
        self.given_back = {}  # the same, for the last variant that was taken from them
        self.cleared = set()  # those of them that a teacher has just cleared, and so can undo
        self.waiting = {}  # the same, for the extension that their next variant gets
        self.leavings = []  # oldest first
        self.set_aside = []  # the texts of drafts that lost to another

    def copy(self):
        return deepcopy(self)

    @property
    def removed(self):
        last = {(each.student, each.group): each for each in self.leavings}
        return {place for place, leaving in last.items() if leaving.removed} - self.members

    def labs_of(self, group):
        return [lab for lab, its_group in self.group_of.items() if its_group == group]

    def is_member(self, student, lab):
        return (student, self.group_of[lab]) in self.members

    def sight(self, student, lab):
        work, deadline = self.work[student, lab], self.deadlines[lab]
        due = max(deadline, work.extension) if deadline else ""
        active = any(member == student for member, _group in self.members)
        reached = self.is_member(student, lab) or not work.editable
        return Sight(
            variant=work.variant,
            stage=work.stage,
            due=due,
            late=bool(work.versions and due and due < TODAY),
            grade=work.grade,
            versions=len(work.versions),
            visible=active and reached and lab not in self.hidden,
        )

    def variants_in(self, lab):
        return {student: work.variant for (student, its_lab), work in self.work.items() if its_lab == lab}

    def give(self, student, lab, variant):
        """An extension outlasts a change of variant, and a time without one."""
        if work := self.work.get((student, lab)):
            if variant != work.variant:
                work.variant, work.earlier_variant = variant, work.variant
            return
        self.cleared.discard((student, lab))
        self.work[student, lab] = Work(variant, self.waiting.get((student, lab), ""))

    def extend(self, student, lab, until):
        self.work[student, lab].extension = until
        if (student, lab) in self.waiting:
            self.waiting[student, lab] = until

    def clear(self, student, lab):
        self.given_back[student, lab] = self.work.pop((student, lab))
        self.waiting[student, lab] = self.given_back[student, lab].extension
        self.cleared.add((student, lab))

    def undo_variant(self, student, lab, variant):
        if (student, lab) in self.work:
            self.give(student, lab, variant)
        else:
            self.cleared.discard((student, lab))
            self._give_again(student, lab, self.given_back[student, lab])

    def _give_again(self, student, lab, work):
        extension = self.waiting.get((student, lab), "")
        self.work[student, lab] = replace(deepcopy(work), earlier_variant=None, extension=extension)

    def remove(self, student, group):
        self._leave(student, group, removed=True)

    def _leave(self, student, group, removed):
        self.members.remove((student, group))
        freed = {}
        self.leavings.append(Leaving(student, group, removed, freed))
        for lab in self.labs_of(group):
            if (student, lab) in self.work and not self.work[student, lab].begun:
                self.clear(student, lab)
                self.cleared.discard((student, lab))
                freed[lab] = self.given_back[student, lab]

    def readmit(self, student, group):
        self._come(student, group, wanted=lambda _work: True)

    def _come(self, student, group, wanted):
        self.members.add((student, group))
        freed = [each.freed for each in self.leavings if (each.student, each.group) == (student, group)]
        for lab, work in freed[-1].items() if freed else ():
            taken = self.variants_in(lab)
            if wanted(work) and student not in taken and work.variant not in taken.values():
                self._give_again(student, lab, work)
                self.cleared.discard((student, lab))

    def move(self, student, source, target, labs, picked):
        for old, new in labs.items():
            work = self.work.get((student, old))
            if work and (work.begun or work.extension):
                self.cleared -= {(student, old), (student, new)}
                moving = self.work.pop((student, old))
                self.waiting.pop((student, old), None)
                if (student, new) not in self.work:
                    moving.extension = max(moving.extension, self.waiting.get((student, new), ""))
                self.work[student, new] = self._joined(moving, self.work.get((student, new)), picked.get(new))
        self._leave(student, source, removed=False)
        if (student, target) not in self.members:
            self._come(student, target, wanted=lambda work: work.extension)

    def merge(self, kept, gone, picked):
        for lab in self.group_of:
            self._merge_in(lab, kept, gone, picked.get(lab))
        self.members = {(kept if student == gone else student, group) for student, group in self.members}
        for leaving in self.leavings:
            leaving.student = kept if leaving.student == gone else leaving.student

    def _merge_in(self, lab, kept, gone, picked_grade):
        keys = [(kept, lab), (gone, lab)]
        self.cleared -= set(keys)
        waiting = max([self.waiting.get(key, "") for key in keys if key not in self.work], default="")
        both = [self.work.pop(key, None) for key in keys]
        self.waiting[kept, lab] = waiting
        if any(both):
            work = self.work[kept, lab] = self._joined(*both, picked_grade)
            work.extension = max(work.extension, waiting)

    def _joined(self, first, second, picked_grade):
        both = [work for work in (first, second) if work]
        main = max(both, key=lambda work: work.advance)
        grade = picked_grade or max(work.grade or 0 for work in both)
        self.set_aside += [work.draft for work in both if work is not main and work.draft is not None]
        main.extension = max(work.extension for work in both)
        main.versions = sorted((each for work in both for each in work.versions), key=lambda each: each.at)
        main.earlier_variant = None
        if grade and main.grade != grade:
            main.versions[-1].decisions.append(grade)
        return main


def losses(before, after, heirs):
    """The work that is worse off, by where it is afterwards. `heirs` maps a student and a lab to that."""
    for key, old in before.work.items():
        heir = heirs(*key)
        heir = heir if heir in after.work else key
        was, new = before.sight(*key), after.work.get(heir)
        if new is None:
            worse = old.begun or old.extension
        else:
            now = after.sight(*heir)
            worse = (
                (new.grade or 0) < (old.grade or 0)
                or new.extension < old.extension
                or (now.late and not was.late and old.versions)
                or (old.begun and was.visible and not now.visible)
                or (old.begun and old.editable and now.variant != was.variant)
            )
        if worse:
            yield heir
