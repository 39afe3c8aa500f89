"""Text that the core produces and a caller puts into the user's language."""

from collections.abc import Callable
from decimal import Decimal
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
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs)


class Voice(NamedTuple):
    """A language, and the catalogue that translates templates into it."""

    language: str
    translate: Callable[[str], str]

    def say(self, value: object) -> str:
        if isinstance(value, Message):
            text = self.translate(value.template)
            return text.format_map({k: self.say(v) for k, v in value.values.items()}) if value.values else text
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
