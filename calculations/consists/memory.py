"""Answers about a layout, kept for the next file with the same captions. They are used only when asked for."""

import hashlib
from collections.abc import Mapping, Sequence

from ..core.messages import Message
from ..core.messages import message as _
from ..core.train.model import INFO, Finding
from .captions import FIELDS, MASSES
from .folding import folded
from .masses import UNITS
from .reading import DIRECTIONS, IGNORE, Reading, column_answer, unit_answer

USE, FORGET = "use", "forget"
_UNIT_OF = {unit_answer(field): FIELDS[field] for field in MASSES}
_COLUMN_FOR = {column_answer(field): label for field, label in FIELDS.items()}


def layout_key(header: Sequence[str]) -> str | None:
    """The same for the same captions in the same order. A table with no header has none."""
    captions = "\n".join(map(folded, header)).rstrip()
    return hashlib.sha256(captions.encode()).hexdigest() if captions else None


def about_layout(answers: Mapping[str, str]) -> dict[str, str]:
    """The answers that hold for any file of a layout. Gaps, blank loads and shoes belong to one train."""
    return {
        name: value
        for name, value in answers.items()
        if value and (name == "direction" or name.startswith("column_") or name.endswith(("_column", "_unit")))
    }


def recall(header: Sequence[str], reading: Reading) -> None:
    """Look the layout up, and if the user has accepted its answers, add those that their own do not overrule."""
    reading.layout_key = key = layout_key(header)
    reading.remembered = about_layout(reading.look_up_layout(key)) if key else {}
    if reading.answers.get("remembered") == USE:
        own = about_layout(reading.answers)
        moved = {field for name, field in own.items() if name.startswith("column_")} - {IGNORE, "state"}
        reading.recalled = {
            name: value for name, value in reading.remembered.items() if name not in own and value not in moved
        }
        reading.answers = {**reading.answers, **reading.recalled}


def _in_words(name: str, value: str, reading: Reading) -> Message | None:
    captions = {str(column.number): column.caption for column in reading.columns}
    if name == "direction" and value in DIRECTIONS:
        return _("the wagons are listed {direction}", direction=DIRECTIONS[value])
    if name in _UNIT_OF and value in UNITS:
        return _("the unit of “{field}” is {unit}", field=_UNIT_OF[name], unit=UNITS[value])
    if name == column_answer("load_t") and value == "sum":
        return _("the columns of loads are added up")
    number, label = (
        (value, _COLUMN_FOR[name]) if name in _COLUMN_FOR else (name.removeprefix("column_"), FIELDS.get(value))
    )
    if number not in captions:
        return None
    if label is None:
        return _("column {number} “{caption}” is not used", number=number, caption=captions[number])
    return _("column {number} “{caption}” is “{field}”", number=number, caption=captions[number], field=label)


def described(answers: Mapping[str, str], reading: Reading) -> dict[str, Message]:
    """Each answer in words, by its name."""
    return {name: text for name, value in sorted(answers.items()) if (text := _in_words(name, value, reading))}


def note_recalled(reading: Reading) -> None:
    if used := list(described(reading.recalled, reading).values()):
        text = _("The depot's earlier answers were used: {answers}.", answers=used)
        reading.findings.insert(0, Finding("remembered", INFO, text))
