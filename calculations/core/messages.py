"""Text that the core produces and a caller puts into the user's language."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple


class Name(NamedTuple):
    """A name kept as data in both languages."""

    ru: str
    en: str


class Message(NamedTuple):
    """An English template with its values. ``str()`` gives the English text."""

    template: str
    values: dict[str, Any]

    def __str__(self) -> str:
        return ENGLISH.say(self)

    def __hash__(self) -> int:
        return hash(self.template)


def message(template: str, /, **values: Any) -> Message:
    """Build a message. Import it as ``_`` so that gettext finds the template."""
    return Message(template, values)


_ = message
YES, NO = _("yes"), _("no")


def yes_or_no(value: object) -> Message:
    return YES if value else NO


def plain(number: Decimal | int) -> str:
    """A number with no exponent and no trailing zeros.

    >>> plain(Decimal("1.630E+3")), plain(Decimal("7.50"))
    ('1630', '7.5')
    """
    if isinstance(number, int):
        return str(number)
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class _Spans(str):
    """Ranges as text that remembers how many positions they cover."""

    size: int


def spans(positions: tuple[int, ...] | list[int]) -> str:
    """Positions as ranges.

    >>> spans([1, 2, 3, 7])
    '1-3, 7'
    """
    runs: list[list[int]] = []
    for position in sorted(positions):
        if runs and position == runs[-1][1] + 1:
            runs[-1][1] = position
        else:
            runs.append([position, position])
    text = _Spans(", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs))
    text.size = len(positions)
    return text


def word_form(value: object, forms: list[str]) -> str:
    """The form that agrees with a number, or with how many items a list or `spans` has.

    Two forms are for exactly one and for any other count. Three are the Russian forms after 1, 2 and 5.

    >>> [word_form(count, ["ось", "оси", "осей"]) for count in (21, 22, 12, Decimal("1.5"))]
    ['ось', 'оси', 'осей', 'оси']
    >>> word_form(spans([48]), ["wagon", "wagons"]), word_form(21, ["wagon", "wagons"])
    ('wagon', 'wagons')
    """
    count = value.size if isinstance(value, _Spans) else len(value) if isinstance(value, list) else value
    if not isinstance(count, int | float | Decimal):
        return forms[-1]
    if len(forms) == 2:
        return forms[count != 1]
    if count != (whole := int(count)):
        return forms[1]
    tens, units = divmod(abs(whole) % 100, 10)
    return forms[2 if tens == 1 or not 1 <= units <= 4 else 0 if units == 1 else 1]


class _Counted(NamedTuple):
    """A value whose format spec is a choice of word forms, in which ``#`` stands for the value."""

    value: object
    text: str

    def __format__(self, spec: str) -> str:
        return word_form(self.value, spec.split("/")).replace("#", self.text) if spec else self.text


@lru_cache(maxsize=4096)
def _counted_names(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\{(\w+):[^{}]*/", text))


class Voice(NamedTuple):
    """A language, and the catalogue that translates templates into it.

    A template or its translation may choose between word forms by any of its values; see `word_form`.

    >>> ENGLISH.say(message("{at:Wagon/Wagons} {at}: {axles:# axle/# axles}", at=spans([48]), axles=4))
    'Wagon 48: 4 axles'
    """

    language: str
    translate: Callable[[str], str]

    def say(self, value: object) -> str:
        if isinstance(value, Message):
            text = self.translate(value.template)
            if not value.values:
                return text
            said: dict[str, Any] = {k: self.say(v) for k, v in value.values.items()}
            if "/" in text:
                for name in _counted_names(text):
                    said[name] = _Counted(value.values[name], said[name])
            return text.format_map(said)
        if isinstance(value, Name):
            return value.ru if self.language == "ru" else value.en
        if isinstance(value, float):
            value = Decimal(f"{value:.6g}")
        if isinstance(value, Decimal):
            return plain(value).replace(".", ",") if self.language == "ru" else plain(value)
        if isinstance(value, list):
            return ", ".join(map(self.say, value))
        return str(value)


ENGLISH = Voice("en", str)
