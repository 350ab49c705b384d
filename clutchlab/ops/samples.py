"""The demo's group. Its work goes through the same services as anyone's, so every mark in it is real."""

from collections.abc import Mapping
from datetime import timedelta
from random import Random
from typing import Any

from django.utils import timezone

from calculations.formula.numbers import show
from calculations.marking.marker import asked
from calculations.methods.known import NEWEST
from calculations.models import (
    Assignment,
    Group,
    Lab,
    Membership,
    Mode,
    ReportForm,
    Suggestions,
    VariantTable,
)
from calculations.tables.shipped import shipped_rows
from calculations.teaching.assigning import deal
from calculations.teaching.labs import create_lab
from calculations.teaching.services import add_students
from clutchlab.accounts.models import Institution, User
from reports.desk.services import decide
from reports.models import Submission
from reports.work.designs import suggested_choices
from reports.work.services import save_draft, submit
from reports.work.solutions import progress_of

INSTITUTION = {
    "ministry": "Міністерство освіти і науки України",
    "name": "Демонстраційний технічний університет",
    "department": "Кафедра автомобілів",
    "subject": "Конструювання та розрахунок автомобілів",
    "city": "Київ",
}
CLASSMATES = [
    "Взірцева Мар’яна Олегівна",
    "Демченко-Тест Богдан Ігорович",
    "Макетна Софія Андріївна",
    "Пробний Тарас Васильович",
    "Шаблонюк Олена Сергіївна",
]
CONCLUSIONS = [
    "Зчеплення передає найбільший момент двигуна з потрібним запасом. Розміри накладок узято зі "
    "стандартного ряду, тож їх не доведеться виготовляти на замовлення.",
    "Найважче було узгодити коефіцієнт запасу з тиском на накладки: що більший запас, то більша "
    "натискна сила, тому зовнішній діаметр довелося обирати разом із кількістю пружин.",
    "Робота буксування найбільше залежить від маси автомобіля та передатного числа, на якому він "
    "рушає. Для щоденної їзди містом варто перевірити ще й ресурс накладок.",
]
REPLY = "Зразок відповіді на контрольне запитання."


def add_samples(*, teacher: User, student: User) -> None:
    """Three labs: one that is nearly over, and one in each mode that the sample student has yet to start."""
    if not Institution.current().name:
        Institution.objects.update_or_create(pk=Institution.current().pk, defaults=INSTITUTION)
    group = Group.objects.create(name="ДЕМО-31")
    group.teachers.add(teacher)
    Membership.objects.create(group=group, student=student)
    fields = ("last_name", "first_name", "patronymic")
    people = [dict(zip(fields, name.split(), strict=True)) for name in CLASSMATES]
    for number, person in enumerate(people, 1):
        person["email"] = f"sample{number}@example.org"
    add_students(group=group, people=people, actor=teacher)

    first = new_lab(group, teacher, "Розрахунок фрикційного зчеплення", "tasks", days=2)
    review(hand_in(first[0], CONCLUSIONS[0]), teacher, 92, "Добра робота, висновки обґрунтовано.")
    review(hand_in(first[1], CONCLUSIONS[1]), teacher, 85)
    weak = hand_in(first[2], "", choices={"beta": "1,05"})
    review(weak, teacher, None, "Коефіцієнт запасу замалий. Збільште його й допишіть висновки.")
    hand_in(first[2], CONCLUSIONS[2])
    hand_in(first[3], CONCLUSIONS[1])  # a classmate's text, which the desk flags
    review(hand_in(first[4], ""), teacher, None, "Допишіть власні висновки.")

    title = "Зчеплення з діафрагмовою пружиною та динаміка автомобіля"
    rules = {"suggestions": Suggestions.START, "require_conclusions": True, "require_replies": True}
    second = new_lab(
        group,
        teacher,
        title,
        "standard",
        days=14,
        question_count=2,
        drawings=True,
        form=ReportForm.BRIEF,
        **rules,
    )
    hand_in(second[1], CONCLUSIONS[2])
    write(second[2], "")

    title = "Самостійний розрахунок зчеплення"
    third = new_lab(group, teacher, title, "tasks", days=21, mode=Mode.CALCULATE)
    hand_in(third[1], CONCLUSIONS[0])
    hand_in(third[2], CONCLUSIONS[1], slips={1: 1000})
    hand_in(third[3], "", slips={1: 1000, 6: 10})
    write(third[4], "")


def new_lab(group: Group, teacher: User, title: str, preset: str, days: int, **more: Any) -> list[Assignment]:
    deadline = (timezone.localtime() + timedelta(days=days)).replace(
        hour=23, minute=59, second=0, microsecond=0
    )
    fields = {
        "number": group.labs.count() + 1,
        "title": title,
        "table": table_a1(),
        "sections": list(NEWEST.preset(preset)),
        "deadline": deadline,
    }
    lab: Lab = create_lab(group=group, fields=fields | more, actor=teacher)
    # Later labs get other variants, or the first one's report would hold their answers.
    deal(lab=lab, actor=teacher, repeats=True, chance=Random(lab.number) if lab.number > 1 else None)
    return list(lab.assignments.select_related("lab__group", "student").order_by("pk"))


def table_a1() -> VariantTable:
    """As shipped; a few rows of it, if the administrator has removed the table."""
    table = VariantTable.objects.filter(shipped__key="a1", variants__held=False).first()
    if table is None:
        table, new = VariantTable.objects.get_or_create(name="Демонстраційна таблиця")
        for number in range(1, 7) if new else ():
            table.variants.create(number=number, data=shipped_rows("a1")[number])
    return table


def write(
    assignment: Assignment,
    conclusions: str,
    choices: Mapping[str, str] | None = None,
    slips: Mapping[int, float] | None = None,
) -> None:
    """`slips` makes the answer in that place so many times too large, and the later ones follow from it."""
    typed = suggested_choices(assignment) | dict(choices or {})
    answers = {}
    if assignment.lab.mode == Mode.CALCULATE:
        solution = progress_of(assignment, typed).right
        values = dict(solution.values)
        for place, step in enumerate(asked(solution)):
            values[step.key] = float(step.formula.compute(values)) * (slips or {}).get(place, 1)
            answers[step.key] = show(values[step.key])
    replies = dict.fromkeys(assignment.questions, REPLY) if conclusions else {}
    save_draft(
        assignment=assignment,
        typed={"choices": typed, "answers": answers, "conclusions": conclusions, "replies": replies},
    )


def hand_in(assignment: Assignment, conclusions: str, **how: Any) -> Submission:
    assignment.refresh_from_db()
    write(assignment, conclusions, **how)
    return submit(assignment=assignment)


def review(submission: Submission, teacher: User, grade: int | None, comment: str = "") -> None:
    """With no grade, the work is returned."""
    decide(submission=submission, teacher=teacher, seen=0, grade=grade, comment=comment)
