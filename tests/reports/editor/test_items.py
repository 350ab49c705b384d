import pytest
from django.urls import reverse
from django.utils import translation

from calculations.editions import services
from calculations.editions.edition import TASK
from calculations.editions.making.replacing import EDITABLE
from calculations.editions.models import Sharing
from reports.editor.draft import Draft, seen_of
from reports.editor.forms.item import ItemForm
from tests.calculations.editions.helpers import EVERYTHING, SAMPLE, drafted
from tests.reports.editor.helpers import address_of, entries, form_in, opened, save, send, text_of

LIVE = {"HX-Request": "true"}


def revert(client, stored, address):
    stored.refresh_from_db()
    seen = seen_of(Draft(stored).edition, address)
    return client.post(reverse("editor:revert", args=[stored.pk, address]), {"seen": seen}, follow=True)


def test_every_item_of_the_method_opens_and_saving_it_untouched_changes_nothing(stored):
    draft = Draft(stored)
    addresses = [address for address, part in draft.base.addresses.items() if type(part) in EDITABLE]
    for address in (TASK, *addresses):
        blank = ItemForm(draft, None, address=address)
        form = ItemForm(draft, {field.name: field.value() for field in blank}, address=address)
        assert form.is_valid(), (address, form.errors)
        assert form.entry == {}, address


def test_saving_an_edited_item_untouched_keeps_its_meaning(client, teacher):
    stored = drafted(teacher, EVERYTHING)
    before = entries(stored)
    for address in before:
        save(client, stored, address)
    after = entries(stored)
    # What only repeated the original is gone, and two items that had no symbol have their keys for one.
    assert {address for address in before if before[address] != after.get(address)} == {
        "M_c",
        "check:hot",
        "k_rim",
        "vanes",
    }


def test_every_page_of_a_draft_shows_a_teachers_text_as_text(client, teacher):
    stored = drafted(teacher, EVERYTHING)
    pages = [reverse("editor:page", args=[stored.pk, key]) for key in ("data", "linings", "rim", "texts")]
    pages += [reverse("editor:differences", args=[stored.pk]), address_of(stored, "R_m")]
    shown = [client.get(page) for page in pages]
    assert not any("<i>{x}" in page.text or "<b>" in page.text for page in shown)
    assert "From {q:v} and $5, $6 <i>" in text_of(shown[1])
    assert "It runs {hot} at $5 and $6." in text_of(shown[2])
    assert "From the base, “The base”" in text_of(shown[4])


@pytest.mark.parametrize(
    ("item", "typed", "entry"),
    [
        ("R_m", {"formula": "=(D + d) / 4,1"}, {"formula": "=(D + d) / 4,1"}),
        ("R_m", {"symbol": "R_c", "symbol_other": "R_с"}, {"symbol": {"en": "R_c", "uk": "R_с"}}),
        ("z_d", {"asked": None}, {"asked": False}),
        ("mu", {"range_from": "0,25", "range_to": "0.35"}, {"range": [0.25, 0.35]}),
        ("beta", {"range_1_truck_to": "2,2"}, {"range": {"truck": [1.6, 2.2]}}),
        ("A", {"value_by": "same", "value": "0.4"}, {"value": 0.4}),
        ("lining", {"value": "sintered"}, {"value": "sintered"}),
        ("check:q", {"low": "", "high_is": "warn"}, {"low": False, "high_is": "warn"}),
        ("check:q", {"dropped": "on"}, {"dropped": True}),
        ("sizes:lining", {"rows": "190х125\n260\t170,5\n"}, {"rows": [[190, 125], [260, 170.5]]}),
        (TASK, {"task": "Do it:\r\n– well."}, {"task": "Do it:\n– well."}),
    ],
)
def test_a_change_is_stored_as_a_difference_and_can_be_taken_back(client, stored, item, typed, entry):
    assert save(client, stored, item, **typed) == {item: entry}
    assert "Back to the original" in text_of(client.get(Draft(stored).url_of(item)))
    revert(client, stored, item)
    assert entries(stored) == {}


def test_new_items_stand_where_they_were_put_and_close_up_when_removed(client, stored):
    for symbol in ("a_1", "b_1", "c_1"):
        save(client, stored, "+step R_m", formula="2 * R_m", symbol=symbol, name="a length", unit="мм")

    def order():
        stored.refresh_from_db()
        keys = list(Draft(stored).method.steps)
        return [key for key in keys[keys.index("R_m") :][:4] if key.endswith("_1")]

    assert order() == ["c_1", "b_1", "a_1"]
    save(client, stored, "c_1", place="after b_1")
    assert order() == ["b_1", "c_1", "a_1"]
    revert(client, stored, "b_1")
    assert order() == ["c_1", "a_1"]


def test_each_kind_of_item_can_be_added(client, stored):
    save(client, stored, "+column", symbol="t_0", name="air", key="t_air", sample="20")
    section = list(save(client, stored, "+section section:linings", name="Rim"))[-1]
    save(client, stored, f"+constant {section}", symbol="k", name="share", value="0,1")
    save(client, stored, "+choice k", symbol="α", name="angle", unit="°", range_from="10", range_to="30")
    save(client, stored, "+step alpha", symbol="t_о", name="heat", formula="t_air + k * D * sin(alpha)")
    save(client, stored, "+check t_o", name="the heat", formula="t_o", high="30")
    save(client, stored, "+question", text="Why?")
    save(client, stored, "+record", text="A sample manual.")
    method = Draft(stored).method
    assert [item.key for item in method.outline[1].items[:3]] == ["k", "alpha", "t_o"]
    assert "Why?" in method.questions.values()
    assert method.addresses[f"record:{method.outline[0].cites[0]}"].text == "A sample manual."
    assert "The condition holds" in text_of(client.get(Draft(stored).url_of("t_o")))


def test_an_item_that_another_uses_is_not_removed(client, teacher):
    stored = drafted(teacher, SAMPLE)
    assert "depends on this item" in text_of(revert(client, stored, "v_mean"))
    assert "v_mean" in entries(stored)


@pytest.mark.parametrize(
    ("formula", "marked"),
    [("(D + d / 4", "("), ("D + Rm", "Rm"), ("2 * q", "q"), ("D * 9^9^9^9", "9^9^9"), ("D + <b>", "&lt;")],
)
def test_a_refused_formula_is_kept_with_its_place_marked(client, stored, formula, marked):
    form = opened(client, stored, "R_m")
    response = send(client, form, formula=formula, name="our radius")
    assert f"<mark>{marked}</mark>" in response.text
    assert (form_in(response)[1]["formula"], form_in(response)[1]["name"]) == (formula, "our radius")
    assert f"<mark>{marked}</mark>" in send(client, form, LIVE, formula=formula).text
    assert entries(stored) == {}


def test_a_formula_is_tried_as_it_is_typed_and_nothing_is_saved(client, stored):
    new = send(client, opened(client, stored, "+step R_m"), LIVE, formula="M_emax / 4")
    assert "<mfrac>" in new.text and "= 23.25" in text_of(new)
    assert (
        "divides by zero" in send(client, opened(client, stored, "R_m"), LIVE, formula="1/(M_emax-93)").text
    )
    assert (
        "Are the units right?" in send(client, opened(client, stored, "R_m"), LIVE, formula="(D+d)/4000").text
    )
    assert entries(stored) == {}


def test_a_procedure_says_that_it_is_one(client, stored):
    assert "This step is a procedure" in client.get(address_of(stored, "t_run")).text
    assert "formula" not in opened(client, stored, "t_run")[1]


def test_two_people_keep_each_others_edits_and_are_told_of_a_clash(client, outsider_client, stored):
    services.share(stored=stored, sharing=Sharing.OPEN)
    radius, area = opened(client, stored, "R_m"), opened(client, stored, "F_fr")
    save(outsider_client, stored, "R_m", formula="D / 2.4")
    assert send(client, area, formula="pi * D^2 / 7").status_code == 302
    clash = send(client, radius, formula="D / 2.5")
    assert "was changed after you opened it" in clash.text and "2.4" in clash.text
    assert entries(stored) == {"R_m": {"formula": "D / 2.4"}, "F_fr": {"formula": "pi * D^2 / 7"}}
    send(client, form_in(clash))
    assert entries(stored)["R_m"] == {"formula": "D / 2.5"}


def test_an_item_that_was_removed_meanwhile_comes_back_as_typed(client, stored):
    save(client, stored, "+step R_m", formula="R_m", symbol="a", name="a length")
    form = opened(client, stored, "a")
    revert(client, stored, "a")
    response = send(client, form, formula="3 * R_m")
    assert "Someone removed this item" in response.text
    send(client, form_in(response))
    assert entries(stored)["a"]["formula"] == "3 * R_m"


def test_a_sentence_of_the_report_can_be_reworded_or_left_out(client, stored):
    def page():
        return text_of(client.get(reverse("editor:page", args=[stored.pk, "linings"])))

    translation.activate("en")
    parts = Draft(stored).base.addresses.items()
    opening, wear = (
        next(address for address, part in parts if str(getattr(part, "text", "")).startswith(start))
        for start in ("The clutch's main dimensions", "Each face may lose")
    )
    assert "we allow [w] = 1.5 mm" in page()
    save(client, stored, opening, text="We follow {our} book.")
    save(client, stored, wear, dropped="on")
    assert "We follow {our} book." in page() and "main dimensions follow" not in page()
    assert "we allow [w] = 1.5 mm" not in page()
