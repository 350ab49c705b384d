from collections import Counter

import pytest
from django.utils import translation

from calculations.questions import QUESTIONS, pick_questions
from calculations.questions.topics import TOPICS

TOPIC_OF = {key: index for index, topic in enumerate(TOPICS) for key in topic.questions}


def test_each_of_the_fourteen_topics_has_two_or_three_questions_with_keys_of_their_own():
    assert len(TOPICS) == 14
    assert {len(topic.questions) for topic in TOPICS} == {2, 3}
    assert len(QUESTIONS) == sum(len(topic.questions) for topic in TOPICS)


@pytest.mark.parametrize("count", [1, 3, 14, 20])
def test_no_topic_gives_a_second_question_until_all_have_given_one(count):
    for seed in range(20):
        picked = pick_questions(count, seed)
        topics = Counter(TOPIC_OF[key] for key in picked)
        assert len(set(picked)) == count
        assert len(topics) == min(count, 14)
        assert max(topics.values()) == (2 if count > 14 else 1)


def test_a_seed_always_gives_the_same_questions_and_a_stream_gets_them_all():
    sets = [tuple(pick_questions(3, seed)) for seed in range(200)]
    assert sets == [tuple(pick_questions(3, seed)) for seed in range(200)]
    assert len(set(sets)) > 180
    assert {key for picked in sets for key in picked} == set(QUESTIONS)


def test_asking_for_one_more_keeps_the_questions_already_given():
    assert all(set(pick_questions(3, seed)) < set(pick_questions(4, seed)) for seed in range(20))


def test_a_count_past_either_end_gives_none_or_all():
    assert pick_questions(0, 1) == pick_questions(-2, 1) == []
    assert pick_questions(1000, "lab 1") == list(QUESTIONS)


def test_the_questions_are_in_ukrainian_too():
    with translation.override("uk"):
        assert not any(str(text)[0].isascii() for text in QUESTIONS.values())
