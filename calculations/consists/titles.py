"""What the text around a table says of the train: its number, its mass and how many wagons it has."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ..core.fields import quoted
from . import cells
from .folding import folded, words
from .grids import Row

DOCUMENTED_MASS = "Масса состава по документам, т"
TRAIN_NUMBER = "Поезд №"
_SIGN = r"(?:№|#|\bno?\b\.?|\bномер\b|\bnumber\b)"
_TRAIN = re.compile(
    rf"(?P<sign>{_SIGN} ?)?\b(?P<word>по[еї]зд[ауе]?|потяга?|train)\b[ :|]{{0,4}}(?P<after>{_SIGN})?[ :|]{{0,4}}"
    r"(?P<number>\d{1,4}(?:[^\W\d]{1,2})?)(?![\w§]|[-+./:,–]\d)",
    re.IGNORECASE,
)
_INDEX_IN_CELLS = re.compile(r"(?<!\d)\d{4,6}\|\d{2,3}\|\d{4,6}(?!\d)")
# With no № to say so, «поезда 2046» is a number only after a word for a list; «вес поезда 5400» is not.
_LIST = words("ведомость|лист|состав|справка|список|перечень|відомість|склад|по|для|к")
_MEASURE = words("индекс*|індекс*|index|вес|масса|вага|маса|длина|дата|время|of")
_COUNTED = words(
    "ваг*|т|тн|тонн*|ос*|шт|усл*|г|год*|час*|ч|янв*|фев*|мар*|апр*|мая|июн*|июл*|авг*|сен*|окт*|ноя*|дек*|"
    "січ*|лют*|бер*|квіт*|трав*|черв*|лип*|серп*|вер*|жовт*|листоп*|груд*|"
    "wagon*|car*|t|ton*|axle*|jan*|feb*|mar*|apr*|may|jun*|jul*|aug*|sep*|oct*|nov*|dec*"
)
_WAGON_COUNT = re.compile(
    r"(?<![\d.,№-])\b(\d{1,4}) ?(?:(?:полу|пів|напів)?ваг(?:\b|он[аоиі]?в?\b)|wagons?\b|cars?\b"
    r"|(?:цистерн|платформ|хоппер|зерновоз|думпкар)(?:ы|а|ов)?\b)"
    r"|(?:вагонов|вагонів|wagons)(?: в (?:составе|поезде))?[ :–—-]{1,4}(\d{1,4})(?![.,:/-]?\d)",
    re.IGNORECASE,
)


def beside(caption: str, rows: Iterable[Row]) -> str:
    """The cell to the right of one of the template's own labels."""
    return next((row[1] for _number, row in rows if len(row) > 1 and folded(row[0]) == folded(caption)), "")


def under_captions(rows: Sequence[Row]) -> list[Row]:
    """A title block with its figures under their captions, as one row of a caption and its figure for each."""
    return [
        (number, [caption, cell])
        for (_above, captions), (number, row) in pairwise(rows)
        if not any(cell[:1].isdigit() for cell in captions) and sum(map(bool, captions)) > 1
        for caption, cell in zip(captions, row, strict=False)
        if caption and cell[:1].isdigit()
    ]


def train_in_cell(cell: str) -> str | None:
    """A cell that is labelled as the train's number, less any index or date typed into it.

    >>> [train_in_cell(cell) for cell in ("2046.0", "2046 (6980+637+7200)", "4800-512-4900", "2025-01-28 00:00:00")]
    ['2046', '2046', None, None]
    """
    text = cells.unwrapped(cell)
    if cells.is_blank(text) or cells.is_error(text):
        return None
    if other := cells.TRAIN_INDEX.search(text) or cells.DATE.search(text) or re.search(r"\d{5}|\d+[:.]\d\d", text):
        found = re.match(r"\d{1,4}[^\W\d]{0,2}(?=[ (,])", text[: other.start()])
        return found[0] if found else None
    return quoted(re.sub(r"^(\d+)[.,]0$", r"\1", text))


def labelled_train(rows: Iterable[Row]) -> str | None:
    """The template's own line, whose second cell is whatever was typed as the train's number."""
    cell = beside(TRAIN_NUMBER, [(number, row) for number, row in rows if not any(row[2:])])
    return None if _MEASURE.match(folded(cell)) else train_in_cell(cell)


def _train_in_line(row: Sequence[str]) -> str | None:
    line = "|".join(filter(None, row))[:2000]
    for other in (cells.TRAIN_INDEX, _INDEX_IN_CELLS, cells.DATE):
        line = other.sub("§", line)
    for found in _TRAIN.finditer(line):
        before = folded(line[: found.start()].rpartition("|")[2]).rpartition(" ")[2]
        after = folded(line[found.end() :].partition("|")[0][:20])
        if found["sign"] or found["after"]:
            is_day = len(found["number"]) <= 2 and _COUNTED.match(after)
            is_number = not (before.startswith(folded("индекс")) or is_day)
        else:
            is_subject = found["word"][-1].lower() not in "ауе" or _LIST.match(before)
            is_number = bool(is_subject) and not (_MEASURE.match(before) or _COUNTED.match(after))
        if is_number:
            return found["number"]
    return None


def titled_train(rows: Iterable[Row]) -> str | None:
    """The train's number in a title.

    >>> [titled_train([(1, [text])]) for text in ("Ведомость поезда № 2046Т от 28.01.2025", "Вес поезда 5400")]
    ['2046Т', None]
    """
    return next(filter(None, (_train_in_line(row) for _number, row in rows)), None)


def wagon_count(row: Sequence[str]) -> int | None:
    """The number in «4 вагона» or «Всего вагонов: 4»."""
    found = _WAGON_COUNT.search(" ".join(filter(None, row)))
    return int(found[1] or found[2]) if found else None
