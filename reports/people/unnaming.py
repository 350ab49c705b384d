"""Taking a student's name out of saved comments, which belong to a lab and so outlive their anonymising."""

import re

from django.db.models import Q

from clutchlab.accounts.logins import romanise
from clutchlab.accounts.models import User
from reports.models import Review, SavedComment

from .access import groups_of

GAP = "…"
_ENDING = re.compile(r"(?:ий|ій|ець|єць|ок|[аеєиіїоуюяьй])$")
_CASES = "[аяуюеєіїиоьй]|[иі][йм]|[оеє][мюї]|ого|ому|[оеє]ві"
_FLEETING = {"ець": "ь?е?ц", "єць": "[єй]ц", "ок": "о?к"}  # Кравця, Зайця, Вовчка
_ALTERNATING = {"г": "[гз]", "к": "[кц]", "х": "[хс]", "і": "[іое]", "’": "['’ʼ]", "'": "['’ʼ]"}


def _declined(name: str) -> str:
    """A pattern for the name in any grammatical case, and in Latin letters."""
    name = name.lower()
    ending = found[0] if (found := _ENDING.search(name)) else ""
    stem = "".join(_ALTERNATING.get(letter, re.escape(letter)) for letter in name.removesuffix(ending))
    forms = [f"{stem}{_FLEETING.get(ending, '')}[иі]?(?:{_CASES})?", romanise(name)]
    return "|".join(filter(None, forms))


def _pattern(names: list[str], *exact: str) -> re.Pattern[str]:
    words = [word for name in names for word in re.split(r"[\s-]+", name) if len(word.strip(".")) > 1]
    forms = [*map(re.escape, filter(None, exact)), *map(_declined, words)]
    return re.compile(rf"(?<!\w)(?:{'|'.join(forms)})(?!\w)", re.IGNORECASE)


def unname_saved_comments(student: User) -> None:
    """In those that the student was given or that have their surname, and in every copy of them."""
    spellings = [[student.last_name, student.first_name, student.patronymic], *student.group_names.values()]
    signs = student.email, student.username
    surname = _pattern([spelling[0] for spelling in spellings], *signs)
    any_name = _pattern([part for spelling in spellings for part in spelling], *signs)
    groups, reviews = groups_of(student), Review.with_undone.exclude(saved=[])
    nearby = list(reviews.filter(submission__assignment__lab__group__in=groups))
    own = reviews.filter(submission__assignment__student=student)
    texts = {comment["text"] for review in nearby for comment in review.saved}
    texts |= set(SavedComment.objects.filter(lab__group__in=groups).values_list("text", flat=True))
    given = {comment["text"] for review in own for comment in review.saved}
    suspect = given | set(filter(surname.search, texts))
    cleaned = {text: any_name.sub(GAP, text) for text in suspect if any_name.search(text)}
    copies = SavedComment.objects.filter(text__in=list(cleaned))
    holders = Q(submission__assignment__lab__group__in=groups) | Q(
        submission__assignment__lab__in=copies.values("lab")
    )
    for review in reviews.filter(holders):
        saved = [
            comment | {"text": cleaned.get(comment["text"], comment["text"])} for comment in review.saved
        ]
        if saved != review.saved:
            reviews.filter(pk=review.pk).update(saved=saved)
    for text, clean in cleaned.items():
        SavedComment.objects.filter(text=text).update(text=clean)
