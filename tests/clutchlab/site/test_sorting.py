import random

from clutchlab.accounts.models import User
from clutchlab.site.text import alphabetical, in_order

NAMES = [
    "АТ-9",
    "АТ-10",
    "Гуменюк",
    "Ґудзь",
    "Дем’янко",  # the apostrophe counts for nothing, however it is typed
    "Дем'янчук",
    "Демʼяшко",
    "Ельський",
    "Євтушенко",
    "Жук Яна",
    "Жукова Анна",
    "Зайченко",
    "Ивченко",
    "Iваненко",  # with a Latin I
    "іщенко",
    "І\u0308жак",  # as macOS writes Ї
    "Йосипенко",
    "Коваль-Шевчук",
    "Ковальчук",
    "Лукашук",
    "Лук`яненко",
    "Яременко",
    "Éluard",
    "Smith",
]
SHUFFLED = random.Random(1).sample(NAMES, len(NAMES))


def test_names_sort_as_in_a_ukrainian_register():
    assert sorted(SHUFFLED, key=alphabetical) == NAMES


def test_the_database_gives_choices_in_that_order(db):
    assert not in_order(User.objects.all())
    User.objects.bulk_create(User(username=f"u{n}", last_name=name) for n, name in enumerate(SHUFFLED))

    assert [user.last_name for user in in_order(User.objects.all())] == NAMES
