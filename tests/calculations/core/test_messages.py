import pickle
from decimal import Decimal

import pytest

from calculations.core.messages import Voice, message, spans


def russian(text, **values):
    return Voice("ru", {"template": text}.__getitem__).say(message("template", **values))


@pytest.mark.parametrize(
    ("word", "counts"),
    [
        ("вагон", [1, 21, 101, -1, Decimal("1.0"), 31.0]),
        ("вагона", [2, 4, 22, 104, Decimal("2.00"), Decimal("0.5"), 5.5]),
        ("вагонов", [0, 5, 10, 11, 12, 14, 20, 111, 1012, Decimal("1E+2")]),
    ],
)
def test_three_forms_follow_the_russian_rule(word, counts):
    assert {russian("{n:вагон/вагона/вагонов}", n=count) for count in counts} == {word}


@pytest.mark.parametrize(
    ("positions", "text"),
    [([48], "48-й вагон"), ([1, 2], "Вагоны 1-2"), ([1, 7], "Вагоны 1, 7"), (range(1, 22), "Вагоны 1-21")],
)
def test_positions_agree_by_how_many_they_are(positions, text):
    at = spans(list(positions))
    assert russian("{at:#-й вагон/Вагоны #}", at=at) == text
    assert russian("{at:#-й вагон/Вагоны #}", at=pickle.loads(pickle.dumps(at))) == text


def test_a_list_agrees_by_its_length():
    assert russian("{names:лист/листы} {names}", names=["А"]) == "лист А"
    assert russian("{names:лист/листы} {names}", names=["А", "Б"]) == "листы А, Б"


def test_a_value_is_never_read_as_a_template():
    assert russian("{n:# ось/# оси/# осей}, {cell} км/ч", n=Decimal("1.5"), cell="{n:#/}") == "1,5 оси, {n:#/} км/ч"


def test_what_has_no_count_takes_the_last_form():
    assert russian("{n:# ось/# оси/# осей}", n="много") == "много осей"
