"""The pages about groups, labs and people, with something in each."""

from django.urls import reverse

from calculations.models import Lab, Membership
from calculations.teaching import assigning, services
from tests.browser import fits_a_phone
from tests.calculations.editions.helpers import published
from tests.conftest import assign
from tests.reports.helpers import drafted, submitted


def test_the_pages_pass_axe_and_fit_a_phone(visit, axe, admin, teacher, student, classmate, lab, other_lab):
    group = lab.group
    Lab.objects.update(mode="calculate", deadline="2099-01-15T21:59Z")
    Lab.objects.filter(pk=lab.pk).update(method="1", sections=["linings", "coil", "diaphragm"])
    Lab.objects.filter(pk=other_lab.pk).update(hidden=True)
    lab.refresh_from_db()
    submitted(assign(lab, student, 10))
    assign(lab, classmate, 2)
    assigning.assign_by_hand(lab=lab, numbers={classmate: 40}, actor=teacher)
    drafted(classmate.assignments.get())
    (former,) = services.add_students(
        group=group, people=[{"last_name": "Шевчук", "first_name": "А."}], actor=teacher
    )
    services.remove_student(group=group, student=former, actor=teacher)
    Membership.objects.create(group=other_lab.group, student=classmate)

    def check(page):
        axe(page)
        assert fits_a_phone(page), page.url
        assert page.locator("main .btn-primary:visible").count() <= 1, page.url
        return page

    def at(route, *rows, query="", user=teacher):
        return check(visit(user, reverse(route, args=[row.pk for row in rows]) + query))

    at("teaching:groups")
    for route in ("group", "students", "history", "group_settings", "next_year", "lab_new"):
        at(f"teaching:{route}", group)
    at("teaching:student", group, classmate)
    at("teaching:assign", lab)
    at("teaching:lab_texts", other_lab)
    at("people:move", group, student, query=f"?to={other_lab.group_id}")
    at("people:merge_with", student)
    at("people:merge", student, classmate)
    at("people:data", student)
    at("people:find", query="?q=шев", user=admin)
    at("people:person", student, user=admin)

    page = at("teaching:lab_edit", lab)
    page.click("[name=method][value='2']")
    page.wait_for_url("**/change/**")
    check(page)
    page = at("teaching:lab_constants", lab)
    page.fill("[name=G]", "60000")
    page.keyboard.press("Enter")
    page.wait_for_url("**/change/**")
    check(page)


def test_choosing_an_edition_for_a_new_lab_shows_its_sections_and_keeps_what_was_typed(
    visit, teacher, group, table
):
    own = 'name = "Наш"\nbase = "2"\n[[sections]]\nkey = "own"\nname = "Власний розділ"\n'
    step = '[[steps]]\nkey = "twice"\nsection = "own"\nformula = "2 * M_emax"\n'
    key = published(teacher, own + step)
    page = visit(teacher, reverse("teaching:lab_new", args=[group.pk]))
    page.fill("[name=title]", "Моя тема")
    page.fill("[name=deadline]", "2099-01-15T23:59")
    page.select_option("[name=method]", key)
    page.get_by_label("Власний розділ").check()
    page.click("main .btn-primary")
    page.wait_for_url("**/variants/")
    lab = Lab.objects.get()
    assert (lab.method, lab.title, lab.deadline.year, lab.suggestions) == (key, "Моя тема", 2099, "start")
    assert {"linings", "own"} <= set(lab.sections)
