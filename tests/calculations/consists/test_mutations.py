"""Whatever the bytes, a reader answers with wagons that a check can take, or refuses."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.core.errors import InputError
from calculations.core.train.request import WAGON

from .files import HEADER, ROWS, html, ods, read, spreadsheetml, telegram, text, xls, xlsx

pytestmark = pytest.mark.django_db
TABLE = [["№", *HEADER, "Осей", "Брутто"], *([n, *row, 4, ""] for n, row in enumerate(ROWS, 1)), ["Итого", "", 69.6]]
pieces = st.binary(max_size=3) | st.sampled_from(
    [
        word.encode()
        for word in [
            *'\n\t;,."-0 ²٣',
            "(:02",
            ":)",
            "1e99",
            "9" * 30,
            "NaN",
            "Итого",
            "Поезд № 1\n",
            "Груз",
            "хвост",
            "<",
            "#REF!",
        ]
    ]
)
edits = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 9), pieces), min_size=1, max_size=4)


def survives(content, changes):
    for place, removed, inserted in changes:
        at = int(place * len(content))
        content = content[:at] + inserted + content[at + removed :]
    try:
        found = read(content, shoes="composite")[0].wagons
    except InputError as error:
        return bool(str(error))
    return bool(found) and all(WAGON.clean(wagon) for wagon in found)


@settings(max_examples=600)
@given(
    st.sampled_from(
        [text(TABLE), text(TABLE, "\t"), html(TABLE), spreadsheetml(TABLE), telegram(count=3), telegram("02", 3)]
    ),
    edits,
)
def test_text(source, changes):
    assert survives(source.encode(), changes)


@settings(max_examples=30)
@given(st.sampled_from([xlsx, xls, ods]), edits)
def test_workbooks(make, changes):
    assert survives(make(TABLE), changes)
