"""Control questions, which a teacher may hand out with a lab."""

import random
from collections.abc import Sequence

from calculations.formula.words import Words

from .topics import TOPICS, Topic

QUESTIONS: dict[str, Words] = {key: text for topic in TOPICS for key, text in topic.questions.items()}


def pick_questions(count: int, seed: int | str, topics: Sequence[Topic] = TOPICS) -> list[str]:
    """Keys of `count` questions in the topics' order, the same for the same seed.

    No topic gives a second question until every topic has given one.
    """
    # Only random() is promised to give the same numbers in every version of Python.
    chance = random.Random(str(seed)).random
    turns: dict[str, tuple[int, float]] = {}
    for topic in topics:
        for turn, key in enumerate(sorted(topic.questions, key=lambda _: chance())):
            turns[key] = (turn, chance())
    picked = set(sorted(turns, key=turns.__getitem__)[: max(count, 0)])
    return [key for topic in topics for key in topic.questions if key in picked]
