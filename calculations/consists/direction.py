"""From which end a list runs, by the words about head and tail in and around it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from . import cells
from .folding import any_of, folded, words

HEAD, TAIL = "head", "tail"
_OTHER = {HEAD: TAIL, TAIL: HEAD}
_NAMES = {
    HEAD: any_of(
        "голова|головы|голови|голове|голову|головой|головной|головного|головная|головний вагон|гол|head|front"
    ),
    TAIL: any_of("хвост|хвоста|хвосте|хвосту|хвостом|хвостово*|хвостовая|хвостовий|хвіст|хв|tail|rear"),
}
_ENDS = {end: re.compile(name) for end, name in _NAMES.items()}
_FROM = {end: re.compile(rf"{any_of('с|со|от|з|із|від|from|from the')} {name}") for end, name in _NAMES.items()}
_TO = {end: re.compile(rf"{any_of('к|до|to|to the|towards')} {name}") for end, name in _NAMES.items()}
_ALONE = re.compile(rf"\S+(?: {any_of('поезда|состава|поїзда|складу|вагон|end|of train|of the train')})?")
_LABEL = words(
    "направлен*|напрям*|перепис*|нумерац*|списыв*|списан*|считыв*|поряд*|отсчет*|счет|начал*|direction|order|listed"
)
_REVERSED = words(
    "обратном порядке|обратный порядок|обратная нумерация|с конца|зворотному порядку|зворотний порядок|з кінця|reverse*"
)
_REVERSED_ALONE = words("обратн*|зворотн*")
# A label that can only be the direction's, so that an answer beside it which is not understood must be asked about.
_ASKING = re.compile(
    any_of("направлен*|напрям*|сторона|признак|порядок|direction of")
    + " "
    + any_of("перепис*|списыв*|списан*|считыв*|нумерац*|listing")
)
# With these the words are about something other than the list, or may mean the opposite.
_MUDDYING = words(
    "не|нет|not|no|false|локомотив*|толкач*|тепловоз*|электровоз*|опробов*|огражд*|сигнал*|прицеп*|отцеп*"
)
_NOT_A_TRAIN = words("head of station|head of shift|head office|головной офис*|голова коміс*|голова правл*")


_WAGON = any_of("вагон*|ваг|wagon|car")
_ENGINE = any_of("локомотив*|тепловоз*|электровоз*|locomotive|loco|engine")
_FIRST, _LAST = any_of("перв*|перш*|first"), any_of("последн*|останн*|last")
# Other ways to name an end, and names that only sound like one.
_REWORDED = [
    (re.compile(pattern), folded(plain))
    for pattern, plain in (
        (_NOT_A_TRAIN.pattern, ""),
        (rf"{any_of('ст|станция|станции|станція')} {any_of('хвостовая|головная')}", ""),
        (rf"{_FIRST}(?: {_WAGON})? {any_of('от|за|від|behind|after')} {_ENGINE}", "головной вагон"),
        (rf"{_LAST}(?: {_WAGON})? {any_of('от|від|from')} {_ENGINE}", "хвостовой вагон"),
        (rf"{any_of('за|behind|behind the')} {_ENGINE}$", "головной вагон"),
        (rf"{any_of('от|від|from|from the')} {_ENGINE}", "от головы"),
        (rf"{_FIRST} {_WAGON}", "головной вагон"),
        (rf"{any_of('концев*|кінцев*|замыкающ*|последн*|останн*|last')} {_WAGON}", "хвостовой вагон"),
        (rf"^{any_of('концевой|замыкающий|последний|останній')}(?=$| №| \d{{8}})", "хвостовой"),
    )
]
_MAY_BE_REWORDED = re.compile(
    rf"{_ENGINE}|{_FIRST}|{_LAST}|{_NOT_A_TRAIN.pattern}|{any_of('концев*|кінцев*|замыкающ*|хвостовая|головная')}"
)
_SIGNAL = re.compile(rf"{_NAMES[TAIL]} {any_of('сигнал*|диск*|фонар*|signal*|lamp*')}")


def _plain(text: str) -> str:
    """Folded, with «последний вагон» as «хвостовой вагон» and so on."""
    text = folded(text)
    if _MAY_BE_REWORDED.search(text):
        for pattern, plain in _REWORDED:
            text = pattern.sub(plain, text)
    return text


class Sign(NamedTuple):
    """Words that point to an end, or to neither (None) so that the user must be asked."""

    end: str | None
    text: str


def ends_named(cell: str) -> list[str]:
    text = _plain(cell)
    return [end for end, pattern in _ENDS.items() if pattern.search(text)]


def _stated(cell: str) -> set[str]:
    """The ends given by «с хвоста», «от головы к хвосту» and their like."""
    text = _plain(cell)
    found = {end for end in _OTHER if _FROM[end].search(text)}
    return found or {_OTHER[end] for end in _OTHER if _TO[end].search(text)}


def says_from_tail(line: str) -> bool:
    return TAIL in _stated(line) or bool(_REVERSED.search(_plain(line)))


def _by_place(end: str, place: int | None, count: int) -> str | None:
    """Where the list starts, given that the wagon in this place is at that end."""
    return HEAD if count == 1 else end if place == 0 else _OTHER[end] if place == count - 1 else None


def _by_wagons(line: str, numbers: Sequence[str]) -> set[str | None]:
    """From «Хвостовой вагон 63103857»: each number goes with the last end named before it."""
    found: set[str | None] = set()
    for number in cells.wagon_numbers_in(line)[:4]:
        text = _plain(line.partition(number)[0])
        named = [(match.start(), end) for end, pattern in _ENDS.items() for match in pattern.finditer(text)]
        if named:
            found.add(_by_place(max(named)[1], numbers.index(number) if number in numbers else None, len(numbers)))
    return found


def in_line(row: Sequence[str], above: Sequence[str], numbers: Sequence[str], *, is_before: bool) -> Iterator[Sign]:
    """What a line outside the wagon rows says. Its label may stand in the line above."""
    line = " ".join(filter(None, row))
    text, named = _plain(line), [(cell, ends_named(cell)) for cell in row if ends_named(cell)]
    if _REVERSED.search(text) or (_REVERSED_ALONE.search(text) and _LABEL.search(text)):
        yield Sign(None, line)
    # «Хвостовой сигнал установлен» is true of a list in either order, unless it says on which wagon.
    if not named or not (any(map(str.isdigit, line)) or ends_named(_SIGNAL.sub("", text))):
        return
    # A label may list both answers, as in «Направление (голова/хвост)», with the real one beside it.
    named = [(cell, ends) for cell, ends in named if len(ends) == 1 or len(_stated(cell)) == 1] or named
    stated = {end for cell, _ends in named for end in _stated(cell)}
    ends = {end for _cell, found in named for end in found}
    if not stated and (placed := _by_wagons(line, numbers)):
        yield from (Sign(end, line) for end in placed)
    elif _MUDDYING.search(text) or any(cell in ("0", "-") for cell in row):
        yield Sign(None, line)
    elif stated:
        yield from (Sign(end, line) for end in stated)
    elif len(ends) == 1 and _is_labelled(named[0][0], text, above):
        yield Sign(ends.pop(), line)
    else:
        agrees = ends == {HEAD if is_before else TAIL} and _ALONE.fullmatch(text) and (is_before or " " in text)
        yield Sign(HEAD if agrees else None, line)


def _is_labelled(cell: str, line: str, above: Sequence[str]) -> bool:
    if _ALONE.fullmatch(_plain(cell)):
        return bool(_LABEL.search(line) or _LABEL.search(_plain(" ".join(above))))
    label, colon, value = re.sub(" [-–—] ", ":", cell).rpartition(":")
    return bool(colon and _LABEL.search(_plain(label)) and _ALONE.fullmatch(_plain(value)))


def in_column(caption: str, values: Sequence[str]) -> Iterator[Sign]:
    """What an unread column says: one word all the way down, or a mark beside the wagon at an end."""
    named = {cell: ends for cell in set(values) if cell and not cell.isdigit() and (ends := ends_named(cell))}
    marked = [(place, cell) for place, cell in enumerate(values) if cell in named]
    is_labelled = bool(_LABEL.search(_plain(caption)))
    for place, cell in marked:
        end, stated = named[cell][0], _stated(cell)
        if _MUDDYING.search(_plain(cell)) or len(stated or named[cell]) > 1:
            yield Sign(None, cell)
        elif stated:
            yield Sign(stated.pop(), cell)
        elif len(named) == 1 and len(marked) == len(values):
            yield Sign(end if is_labelled or end == HEAD else None, f"{caption}: {cell}")
        elif is_labelled and place and len(named) == 1:
            # The label's answer, or a mark of this wagon: the two would give opposite ends.
            yield Sign(None, f"{caption}: {cell}")
        else:
            yield Sign(_by_place(end, place, len(values)), cell)


def in_caption(caption: str) -> Iterator[Sign]:
    """«№ с хвоста» says it. «Голова/хвост» over a column only labels what the column says."""
    if len(stated := _stated(caption)) == 1:
        yield Sign(None if _MUDDYING.search(_plain(caption)) else stated.pop(), caption)
    elif len(ends_named(caption)) == 1 or _REVERSED.search(_plain(caption)):
        yield Sign(None, caption)


def labels(texts: Iterable[str]) -> Iterator[str]:
    """Those that ask for the direction in so many words."""
    return (text for text in texts if not text.isdigit() and _ASKING.search(_plain(text)))


def verdict(signs: Iterable[Sign]) -> Sign | None:
    """The end on which all the words agree, or no end and the words in doubt. None where there are no such words."""
    first = {sign.end: sign for sign in reversed(list(signs))}
    if len(first) > 1:
        return Sign(None, (first.get(None) or first[TAIL]).text)
    return next(iter(first.values()), None)
