import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.editions import services
from calculations.editions.models import Sharing, StoredEdition, Version
from calculations.method_files import method_named
from calculations.method_store import method_for
from clutchlab.jobs.worker import run_pending
from tests.calculations.editions.helpers import SAMPLE, drafted, published
from tests.reports.editor.helpers import entries, save, text_of


@pytest.fixture
def preview(client, table):
    table.variants.exclude(number__in=(1, 2, 5, 8, 35)).delete()

    def run(stored):
        waiting = client.post(
            reverse("editor:ask_preview", args=[stored.pk]), {"table": table.pk}, follow=True
        )
        assert waiting.status_code == 202
        run_pending()
        return client.get(waiting.request["PATH_INFO"], follow=True)

    return run


def publish(client, page, **sent):
    return client.post(page.request["PATH_INFO"], sent, follow=True)


def test_the_preview_shows_results_before_and_after_and_then_publishes(client, teacher, preview):
    page = preview(drafted(teacher, '[formulas]\nM_c = "1.1 * beta * M_emax"'))
    spans = {change.quantity.key: change.span for change in page.context["results"]}
    assert spans["M_c"] == spans["P_sum"] == "+10\u00a0%" and "R_m" not in spans
    assert "Variants tried: 4" in page.text and not page.context["doubtful"]
    assert "Version 1 is published" in publish(client, page).text


def test_the_preview_names_failing_checks_and_variants_that_cannot_be_computed(teacher, preview):
    text = '[[steps]]\nkey = "k"\nafter = "R_m"\nformula = "1 / (M_emax - 93)"\n'
    text += '[[checks]]\nkey = "m"\nafter = "k"\nname = "the mass"\nformula = "m_a"\nhigh = 10000\n'
    text += (
        '[[steps]]\nkey = "j"\nsection = "last"\nformula = "sz_F"\n[[sections]]\nkey = "last"\nname = "a"\n'
    )
    text += '[[columns]]\nkey = "t_air"'
    shown = text_of(preview(drafted(teacher, text)))
    assert "it divides by zero.№ 1 " in shown
    assert "The mass: the value is above its limit№ 8 " in shown
    assert "something that it uses has no value.№ 2 " in shown
    assert "gives no “t_air (t_air)” for variants 1, 2, 5, 8" in shown


def test_a_thousandfold_result_gets_a_question_that_must_be_answered(client, teacher, preview):
    page = preview(drafted(teacher, '[formulas]\nR_m = "(D + d) / 4000"'))
    assert [(change.quantity.key, change.ratio) for change in page.context["jumps"]] == [("R_m", "1000")]
    publish(client, page)
    assert not Version.objects.exists()
    publish(client, page, sure="on")
    assert Version.objects.count() == 1


def test_only_what_was_previewed_is_published(client, stored, preview):
    page = preview(stored)
    save(client, stored, "R_m", formula="D / 2")
    assert "Run it again" in publish(client, page).text
    assert not Version.objects.exists()


def test_a_version_in_use_is_not_deleted(client, teacher, lab):
    lab.method = key = published(teacher)
    lab.save()
    version = Version.objects.get()
    for address in (
        reverse("editor:delete_version", args=[key]),
        reverse("editor:delete", args=[version.edition_id]),
    ):
        assert "can’t be deleted" in client.post(address, follow=True).text
    lab.method = "2"
    lab.save()
    client.post(reverse("editor:delete", args=[version.edition_id]))
    assert not Version.objects.exists() and not StoredEdition.objects.exists()


def test_the_draft_can_return_to_a_version(client, teacher):
    key, stored = published(teacher), StoredEdition.objects.get()
    first, stale = entries(stored), services.fingerprint(stored.draft)
    edited = save(client, stored, "R_m", formula="D / 2")
    client.post(reverse("editor:restore", args=[key]), {"seen": stale})
    assert entries(stored) == edited
    client.post(reverse("editor:restore", args=[key]), {"seen": services.fingerprint(stored.draft)})
    assert entries(stored) == first


def test_an_edition_based_on_a_colleagues_outlives_it_and_exports_whole(client, outsider, tmp_path):
    key = published(outsider)
    theirs = StoredEdition.objects.get()
    assert client.post(reverse("editor:new"), {"name": "Mine", "source": f"base {key}"}).status_code == 200
    services.share(stored=theirs, sharing=Sharing.SHARED)
    client.post(reverse("editor:new"), {"name": "Mine", "source": f"base {key}"})
    theirs.delete()
    mine = StoredEdition.objects.get()
    assert save(client, mine, "v_mean", formula="R_m / 2") == {"v_mean": {"formula": "R_m / 2"}}
    (tmp_path / "mine.toml").write_bytes(client.get(reverse("editor:export", args=[mine.pk])).content)
    method = method_named(tmp_path / "mine.toml")
    assert (method.name, method.choices["mu"].range({})) == ("Mine", (0.25, 0.35))
    assert method.steps["v_mean"].formula.evaluate({"R_m": 80}) == 40


def test_a_refused_file_comes_back_to_be_corrected(client):
    broken = SAMPLE.replace("/ 30000", "/ (30000")
    response = client.post(
        reverse("editor:import"), {"file": SimpleUploadedFile("a.toml", broken.encode("cp1251"))}
    )
    assert "This bracket is never closed" in response.text
    kept = response.context["form"]["text"].value()
    assert kept == broken
    client.post(reverse("editor:import"), {"text": kept.replace("(30000", "30000")})
    stored = StoredEdition.objects.get()
    assert (
        "v_mean"
        in method_for(services.publish(stored=stored, seen=services.fingerprint(stored.draft)).key).steps
    )


@pytest.mark.parametrize(("has_left", "versions"), [(False, 0), (True, 1)])
def test_a_colleague_publishes_an_open_draft_only_once_its_owner_has_left(
    client, outsider, preview, has_left, versions
):
    stored = drafted(outsider, "")
    services.share(stored=stored, sharing=Sharing.OPEN)
    outsider.is_active = not has_left
    outsider.save()
    page = preview(stored)
    assert ("Publish version 1" in text_of(page)) == has_left
    publish(client, page)
    assert stored.versions.count() == versions


def test_the_differences_give_a_new_steps_unit(client, teacher):
    page = client.get(reverse("editor:differences", args=[drafted(teacher).pk]))
    assert "Unit m/s" in text_of(page)
