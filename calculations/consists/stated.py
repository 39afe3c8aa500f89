"""Holding the train's mass, axles and count of wagons, as a title or a footer states them, against its wagons."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ..core.messages import message as _
from ..core.train.model import WARNING
from . import cells, hints, numbering, titles
from .evidence import LIGHTEST_TARE_T
from .folding import folded
from .reading import Entry, Reading
from .sections import Section

_MASS = re.compile(
    r"\b(?:вес|масса|вага|маса|weight|mass|брутто)(?: (?:поезда|состава|поїзда|складу|брутто))*(?:,? ?\(?тн?\b\)?)?"
    r"[ .:=–—-]{1,4}(\d{1,2} \d{3}|\d{2,5})(?:[.,]\d+)?(?![\d.,]?\d| ?(?:кг|kg))",
    re.IGNORECASE,
)
_AXLES = re.compile(
    r"\b(?:осей|вісей|axles)(?: в (?:составе|поезде))?[ :=–—-]{1,4}(\d{1,4})(?![.,]?\d)"
    r"|(?<![\d.,№-])\b(\d{1,3}) (?:ос[ьиі]|осей|вісей|axles)\b(?![ :=–—-]{1,4}\d)",
    re.IGNORECASE,
)
_HEAVIEST_TRAIN_T = 20_000


def _exceeds(line: str, mass_t: Decimal, axles: int) -> bool:
    for found in _MASS.finditer(line):
        is_limit = hints.is_foreign(" ".join(folded(line[: found.start()]).split()[-1:]))
        if not is_limit and mass_t + LIGHTEST_TARE_T <= cells.number(found[1].replace(" ", "")) <= _HEAVIEST_TRAIN_T:
            return True
    return any(int(found[1] or found[2]) > axles for found in _AXLES.finditer(line))


def check_stated(section: Section, entries: Sequence[Entry], reading: Reading) -> None:
    """Only a figure larger than the list's tells of a lost wagon; a smaller one may be of a part."""
    if section.shares_titles or any(finding.code == "total_mismatch" for finding in reading.findings):
        return
    mass_t, axles = Decimal(0), 0
    for _row, wagon in entries:
        count = wagon.get("axles") or numbering.axles(wagon.get("number", ""))
        mass_t += wagon.get("load_t", 0) + (
            wagon.get("tare_t") or numbering.most_tare_t(wagon.get("number", ""), count)
        )
        axles += count
    pairs = titles.under_captions(section.titles)
    wrong = [number for number, row in pairs if (titles.wagon_count(row) or 0) > len(section.rows)]
    lines = ((number, " ".join(filter(None, row))[:500]) for number, row in section.other_rows + pairs)
    if wrong := wrong or [number for number, line in lines if _exceeds(line, mass_t, axles)]:
        text = _("The total in row {row} does not agree with the wagons. One may be missing or wrong.", row=wrong[0])
        reading.note("total_mismatch", text, WARNING)
