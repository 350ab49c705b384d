import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import html

from calculations.models import Group, VariantTable
from calculations.variants.services import create_table
from clutchlab.jobs.services import run_job
from tests.calculations.tables.files import A1, BODY, HEAD, PRINTED, changed, data, text, xlsx

IMPORT = "/tables/import/"


def fields(response, button):
    """What a browser would send from the form that has this field or button."""
    [form] = html.fromstring(response.content.decode()).xpath(f"//main//form[.//*[@name='{button}']]")
    return dict(form.form_values())


def upload(client, url, content, name="Таблиця Б.csv"):
    return client.post(url, {"file": SimpleUploadedFile(name, content)})


def confirm(client, url, preview, **edits):
    return client.post(url, fields(preview, "cells") | {"confirm": ""} | edits)


def stored(table):
    return [variant.data for variant in table.variants.all()]


def test_nothing_is_written_until_the_preview_is_confirmed(admin_client):
    preview = upload(admin_client, IMPORT, PRINTED.encode())
    assert "«ЗО»" in preview.text and not VariantTable.objects.exists()
    confirm(admin_client, IMPORT, preview)
    confirm(admin_client, IMPORT, preview)  # a second click
    assert stored(VariantTable.objects.get(name="Таблиця Б")) == A1


def test_the_preview_shows_the_old_and_the_new_value(admin_client, table):
    url = reverse("variants:import_into", args=[table.pk])
    preview = admin_client.post(url, {"text": text([HEAD, changed(BODY[34], M_emax="215")], "\t")})
    assert "<del>2105</del> <ins>215</ins>" in preview.text
    confirm(admin_client, url, preview)
    assert (table.variants.count(), table.variants.filter(held=True).count()) == (40, 0)


def test_a_table_with_an_error_cannot_be_confirmed(admin_client):
    preview = upload(admin_client, IMPORT, text([HEAD, BODY[0], changed(BODY[1], m_a="<b>")]).encode())
    assert "Рядок 3 файлу" in preview.text and "«Ма, кг»" in preview.text and "«&lt;b&gt;»" in preview.text
    confirm(admin_client, IMPORT, preview)
    assert not VariantTable.objects.exists()


def test_a_column_is_mapped_in_the_preview_and_previewed_again_before_saving(admin_client):
    preview = upload(
        admin_client, IMPORT, text([changed(HEAD, m_a="G"), changed(BODY[0], m_a="0,99")]).encode()
    )
    mapped = confirm(admin_client, IMPORT, preview, column_3="m_a:t")
    assert not VariantTable.objects.exists()
    confirm(admin_client, IMPORT, mapped)
    assert stored(VariantTable.objects.get()) == A1[:1]


def test_another_sheet_is_chosen_in_the_preview(admin_client):
    preview = upload(admin_client, IMPORT, xlsx([HEAD, BODY[0]], [HEAD[::-1], BODY[1][::-1]]), "a.xlsx")
    confirm(admin_client, IMPORT, admin_client.post(IMPORT, fields(preview, "cells") | {"sheet": "1"}))
    assert stored(VariantTable.objects.get()) == A1[1:2]


@pytest.mark.parametrize("posted", [{}, {"text": "%PDF-1.7"}, {"cells": "forged", "confirm": ""}])
def test_with_nothing_to_read_the_form_comes_back_with_an_error(admin_client, posted):
    assert admin_client.post(IMPORT, posted).context["form"].errors


def test_a_teacher_imports_a_roster_through_the_preview(teacher_client, group, student):
    url = reverse("variants:roster", args=[group.pk])
    preview = teacher_client.post(url, {"text": "Шевчук Андрій\nКоваль Іван"})
    assert (preview.context["counts"], group.memberships.count()) == ({"new": 1, "changed": 0, "same": 1}, 1)
    assert confirm(teacher_client, url, preview).url == reverse("teaching:students", args=[group.pk])
    assert [place.student.last_name for place in group.memberships.all()] == ["Шевчук", "Коваль"]


def test_a_roster_is_closed_to_strangers_and_in_an_archived_group(teacher_client, outsider_client, group):
    url = reverse("variants:roster", args=[group.pk])
    assert outsider_client.post(url, {"text": "Коваль Іван"}).status_code == 404
    Group.objects.update(archived=True)
    assert teacher_client.post(url, {"text": "Коваль Іван"}).status_code == 403


def edit(client, table, number, /, **typed):
    url = reverse("variants:row", args=[table.pk, number])
    return client.post(url, fields(client.get(url), "m_a") | typed)


def test_correcting_the_held_row_releases_it_and_saving_it_as_it_is_does_not(admin_client, table):
    edit(admin_client, table, 35)
    assert table.variants.get(number=35).held
    edit(admin_client, table, 35, M_emax="215,5", assumed_M_emax="on")
    row = table.variants.get(number=35)
    assert (row.data, row.assumed, row.held) == (A1[34] | {"M_emax": 215.5}, ["M_emax"], False)


def test_an_admin_confirms_the_held_row_only_as_they_saw_it(admin_client, table):
    def release(page):
        admin_client.post(
            reverse("variants:row_hold", args=[table.pk, 35]), fields(page, "release") | {"release": ""}
        )
        return not table.variants.get(number=35).held

    url = reverse("variants:row", args=[table.pk, 35])
    seen = admin_client.get(url)
    edit(admin_client, table, 35, M_emax="2500")
    assert not release(seen)
    assert release(admin_client.get(url))


@pytest.mark.parametrize(
    "typed", [{"m_a": "багато"}, {"number": "2"}, {"z_m": "3"}, {"n_M": "9000"}, {"duty": ""}]
)
def test_a_bad_edit_saves_nothing_and_keeps_what_was_typed(admin_client, table, typed):
    page = edit(admin_client, table, 1, u_0="4,5", **typed)
    assert page.context["form"].errors and fields(page, "m_a")["u_0"] == "4,5"
    assert stored(table) == A1


def test_a_row_is_added_and_deleted(admin_client, table):
    admin_client.post(reverse("variants:row_new", args=[table.pk]), A1[0] | {"number": 41})
    admin_client.post(reverse("variants:row_delete", args=[table.pk, 1]))
    assert stored(table) == [*A1[1:], A1[0] | {"number": 41}]


def test_a_teacher_sees_and_exports_a_common_table_but_cannot_change_it(teacher_client, table):
    assert "2105" in teacher_client.get(reverse("variants:detail", args=[table.pk])).text
    assert data(teacher_client.get(reverse("variants:export", args=[table.pk, "xlsx"])).content) == A1
    for name in ("settings", "delete", "row_new", "import_into", "row", "row_hold", "row_delete"):
        url = reverse(
            f"variants:{name}", args=[table.pk, 35][: 1 + (name in ("row", "row_hold", "row_delete"))]
        )
        assert teacher_client.post(url).status_code == 404


def test_a_generated_table_is_its_teachers_own(teacher_client, outsider_client, student_client, teacher):
    posted = {"name": "Потік", "count": 4, "seed": "осінь", "kinds": ["car"]}
    url = teacher_client.post(reverse("variants:generate"), posted).url
    assert [row["vehicle"] for row in stored(VariantTable.objects.get(owner=teacher))] == ["car"] * 4
    assert "осінь" in teacher_client.get(url).text
    assert outsider_client.get(url).status_code == student_client.get(url).status_code == 404
    assert (
        "count"
        in teacher_client.post(reverse("variants:generate"), posted | {"count": 2001}).context["form"].errors
    )


def test_a_long_table_is_generated_in_the_queue(teacher_client, teacher, monkeypatch):
    monkeypatch.setattr("calculations.variants.generating_job._AT_ONCE", 2)
    posted = {"name": "Потік", "count": 3, "seed": "осінь", "kinds": ["car"]}
    progress = teacher_client.post(reverse("variants:generate"), posted).url
    assert teacher_client.get(progress).status_code == 202
    run_job.call(teacher.jobs.get().pk)
    table = VariantTable.objects.get(owner=teacher)
    assert len(stored(table)) == 3
    assert teacher_client.get(progress).url == reverse("variants:detail", args=[table.pk])


def test_a_colleague_sees_a_generated_table_once_their_lab_uses_it(colleague_client, lab, teacher):
    own = create_table(name="Потік", rows=[], owner=teacher)
    url = reverse("variants:detail", args=[own.pk])
    assert colleague_client.get(url).status_code == 404
    lab.table = own
    lab.save()
    assert colleague_client.get(url).status_code == 200
    assert colleague_client.post(reverse("variants:delete", args=[own.pk])).status_code == 404
