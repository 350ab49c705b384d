from tests.browser import fits_a_phone
from tests.calculations.tables.files import BODY, HEAD, changed, xlsx


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    page.wait_for_load_state()


def test_an_admin_imports_maps_a_column_and_releases_the_held_row(visit, admin, axe):
    page = visit(admin, "/tables/import/")
    content = xlsx([changed(HEAD, m_a="G"), *BODY[33:36]])
    page.get_by_label("Файл").set_input_files({"name": "Б.xlsx", "mimeType": "text/plain", "buffer": content})
    press(page, "Переглянути")
    page.get_by_label("D G").select_option("m_a")
    axe(page)
    press(page, "Прочитати ще раз")
    page.get_by_text("буде додано").wait_for()
    assert fits_a_phone(page)
    press(page, "Підтвердити імпорт")
    page.get_by_text("Додано: 3.").wait_for()
    axe(page)
    assert fits_a_phone(page)
    page.get_by_role("link", name="Виправити або підтвердити").click()
    page.get_by_text("Необов’язкові дані").wait_for()
    axe(page)
    press(page, "Підтвердити й дозволити призначати")
    page.get_by_text("підтверджено без змін").wait_for()


def test_a_teacher_pastes_a_roster(visit, teacher, group, student, axe):
    page = visit(teacher, f"/groups/{group.pk}/roster/")
    page.get_by_label("Або вставте").fill("Шевчук\tАндрій\tstudent@example.org\nКоваль\tІван\t")
    press(page, "Переглянути")
    page.get_by_text("Що станеться").wait_for()
    axe(page)
    assert fits_a_phone(page)
    press(page, "Підтвердити імпорт")
    page.get_by_text("Додано: 1. Змінено: 0. Без змін: 1.").wait_for()
