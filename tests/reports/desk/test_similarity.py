import random

import pytest
from django.urls import reverse

from calculations.questions import QUESTIONS
from reports.desk import similarity
from reports.desk.copying import matches_in, shared_runs
from reports.desk.similarity import alike
from tests.reports.desk.helpers import ESSAY, OTHER_ESSAY, enrol, page_of
from tests.reports.helpers import reviewed, submitted


def found(*texts, given=""):
    return [(each.earlier, each.later) for each in alike(enumerate(texts), given)]


@pytest.mark.parametrize(
    "copy",
    [
        ESSAY.upper().replace(",", ";"),
        ESSAY.replace("1,6", "2,15"),
        ESSAY.translate(str.maketrans("аеорсі", "aeopci")),
        ESSAY.replace("надійне", "стабільне").replace("лишається", "залишився"),
        " ".join(reversed(ESSAY.split(", а "))),
        f"{OTHER_ESSAY} {ESSAY}",
    ],
)
def test_a_disguised_copy_is_found(copy):
    assert found(ESSAY, copy) == [(0, 1)]


def test_different_short_and_empty_texts_are_not_flagged():
    short = "Усі умови виконано, зчеплення придатне до роботи."
    assert found(ESSAY, OTHER_ESSAY, short, short, "", "") == []


def test_the_share_is_of_the_shorter_texts_word_pairs():
    words = [f"w{letter}" for letter in "abcdefghjkl"]  # ten pairs
    changed = " ".join([*words[:5], "other", *words[6:]])  # spoils two
    assert [each.share for each in alike(enumerate([" ".join(words), changed]))] == [0.8]
    assert found(" ".join(words), changed.replace("wc", "more")) == []


def test_repeating_the_question_is_not_copying():
    answers = f"{ESSAY} Так, звісно.", f"{ESSAY} Думаю, що ні."
    assert found(*answers) == [(0, 1)]
    assert found(*answers, given=ESSAY) == []


def test_copies_are_found_in_a_stream_with_a_few_comparisons_for_each_text(monkeypatch):
    chance, compared, share = random.Random(4), [], similarity.share
    monkeypatch.setattr(similarity, "share", lambda *both: compared.append(1) or share(*both))
    vocabulary = ["".join(chance.choices("бгджклфцчшщюя", k=6)) for _word in range(60)]
    # Everyone opens with the same sentence, which would make a plain index compare all with all.
    texts = [f"{ESSAY} {' '.join(chance.choices(vocabulary, k=60))}" for _text in range(300)]
    texts += [texts[source].replace(texts[source].split()[40], "інше", 1) for source in (7, 150, 299)]
    assert found(*texts) == [(7, 300), (150, 301), (299, 302)]
    assert len(compared) <= 3 * len(texts)
    assert len(found(*[ESSAY] * 200)) == 199


def test_the_words_in_common_are_marked_and_none_is_lost():
    runs = shared_runs("Отже, тиск 220 у нормі.\nКінець", "тиск 180 у нормі")
    assert runs == [(False, "Отже, "), (True, "тиск 220 у нормі.\n"), (False, "Кінець")]


def test_only_the_newest_versions_are_compared(
    teacher_client, lab, assignment, classmate_assignment, teacher
):
    first = submitted(assignment, conclusions=ESSAY)
    second = submitted(classmate_assignment, conclusions=ESSAY)
    submitted(enrol(lab, "Самостійна Ольга", 3), conclusions=OTHER_ESSAY)
    flags = teacher_client.get(reverse("desk:similar", args=[lab.pk]), headers={"HX-Request": "true"})
    assert page_of(flags).xpath("//@data-flagged") == [f"{first.pk} {second.pk}"]
    reviewed(second, teacher, accepted=False)
    submitted(classmate_assignment, conclusions="Переписала своїми словами.")
    assert matches_in(lab) == ()


def test_answers_to_one_control_question_are_compared(lab, assignment, classmate_assignment):
    question = next(iter(QUESTIONS))
    for work in (assignment, classmate_assignment):
        work.questions = [question]
        work.save()
        submitted(work, replies={question: ESSAY})
    assert [match.topic for match in matches_in(lab)] == [question]
