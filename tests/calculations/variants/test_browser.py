from tests.browser import fits_a_phone
from tests.calculations.tables.files import BODY, HEAD, changed, xlsx


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    page.wait_for_load_state()


def test_an_admin_imports_maps_a_column_and_releases_the_held_row(visit, admin, axe):
    page = visit(admin, "/tables/import/")
    content = xlsx([[*changed(HEAD, m_a="G"), "Запас"], *([*row, "1,25"] for row in BODY[33:36])])
    page.get_by_label("Файл").set_input_files({"name": "Б.xlsx", "mimeType": "text/plain", "buffer": content})
    press(page, "Переглянути")
    page.get_by_label("D G").select_option("m_a")
    page.get_by_label("Q Запас").select_option("extra")
    page.get_by_label("Зберегти під ключем").last.fill("k_x")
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
    assert page.get_by_label("k_x").input_value() == "1,25"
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


def test_a_teacher_corrects_a_roster_in_its_preview(visit, teacher, group, student, axe):
    page = visit(teacher, f"/groups/{group.pk}/roster/")
    page.get_by_label("Або вставте").fill(
        "Приміський технічний університет\n№;ПІБ;Пошта;Група;Форма;Стан\n"
        "1;Гайворон Мар’яна Ігорівна (староста);mh@example.edu;АТ-31;бюджет;\n"
        "2;Буді Прасетьо;немає;АТ-31;контракт;\n"
        "3;Лелека Остап Юрійович;;АТ-31;бюджет;відрахований\n4;Шевчук Андрій;;АТ-31;бюджет;\n"
        "5;Сич Олег;;АТ-31;бюджет;\n6;Ґудзь Соломія;;АТ-32;бюджет;\n;Декан Іваненко І. І."
    )
    press(page, "Переглянути")
    page.get_by_text("Усі рядки списку").wait_for()
    axe(page)
    assert fits_a_phone(page)
    page.get_by_label("Переставити прізвище та ім’я, 4").click()
    page.get_by_label("Узяти рядок 7").uncheck()
    page.get_by_label("По батькові, 8").fill("Андріївна")
    press(page, "Підтвердити імпорт")
    page.get_by_text("Додано: 3.").wait_for()
    added = [place.student.full_name for place in group.memberships.exclude(student=student).order_by("pk")]
    assert added == ["Гайворон Мар’яна Ігорівна", "Прасетьо Буді", "Ґудзь Соломія Андріївна"]
