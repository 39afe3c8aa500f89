"""Holding a wagon's own figures against one another."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import BLOCKING, WARNING
from ..core.train.plausibility import LIGHT_AXLE_T
from . import numbering
from .reading import Entry, Reading

LOCOMOTIVES = {"drop": _("leave it out: it hauls the train"), "keep": _("keep it: it is hauled like a wagon")}
DOUBTFUL_AXLES = {"evident": _("count the axles by the number and the tare"), "file": _("the file is right")}
# The heaviest freight wagons, gas tanks and car carriers, stay under this when empty.
_HEAVY_TARE_AXLE_T = Decimal("11.5")


def locomotives_to_drop(rows: Collection[int], reading: Reading) -> set[int]:
    """Ask about the rows that look like locomotives. Until answered they stay in the list, and block it."""
    if not rows:
        return set()
    listed = spans(sorted(rows)[:100])
    answer = reading.query(
        "locomotives", _("{rows:Row # looks/Rows # look} like a locomotive.", rows=listed), LOCOMOTIVES
    )
    if answer == "drop":
        text = _("The locomotive in {rows:row/rows} {rows} was left out. Enter it among the locomotives.", rows=listed)
        reading.note("locomotive_dropped", text, WARNING)
        return set(rows)
    for row in rows:
        if answer:
            reading.note_row(row, "locomotive", _("a locomotive counted as a wagon; check its axles and its pressing"))
        else:
            remark = _("this looks like a locomotive; say whether to leave it out")
            reading.note_row(row, "locomotive", remark, BLOCKING)
            reading.blame(row, "locomotive", _("This looks like a locomotive. Say whether to leave it out"))
    return set()


def _bears(tare_t: Decimal, axles: int) -> bool:
    return bool(LIGHT_AXLE_T * axles <= tare_t <= _HEAVY_TARE_AXLE_T * axles)


def cross_check(entry: Entry, reading: Reading) -> None:
    """Spare axles would add pressing that the wagon does not have, so two witnesses overrule the third."""
    wagon, row = entry.values, entry.row
    number = wagon["number"] if len(wagon.get("number", "")) == 8 else ""
    if numbering.is_locomotive(number) or numbering.is_transporter(number):
        return
    axles, tare = wagon["axles"], None if wagon.get("tare_assumed") else wagon.get("tare_t")
    by_number = numbering.axles(number)
    too_light = tare is not None and tare < LIGHT_AXLE_T * axles
    evident = by_number if by_number < axles else numbering.USUAL_AXLES
    if too_light and number and evident < axles and _bears(wagon["tare_t"], evident):
        _overrule_axles(wagon, row, evident, reading)
    elif too_light:
        reading.note_row(row, "tare_doubtful", _("the tare is too light for so many axles"))
    elif axles != by_number and number and (tare is None or numbering.is_ordinary(number) or axles < by_number):
        reading.note_row(row, "axles_unlike_number", _("the number belongs to a wagon with another count of axles"))
    elif tare and numbering.is_ordinary(number) and not _bears(tare, axles):
        reading.note_row(
            row, "tare_heavy", _("the tare is too heavy for such a wagon, and may be its load or gross mass")
        )
    if numbering.is_ordinary(number) and reading.norms.car_types[wagon["type"]].is_coach:
        reading.note_row(row, "type_unlike_number", _("given as coaches, though the number is a freight wagon's"))


def _overrule_axles(wagon: dict[str, Any], row: int, evident: int, reading: Reading) -> None:
    question = _("Some wagons are too light for their axles.")
    if reading.ask("doubtful_axles", question, DOUBTFUL_AXLES, "evident") == "file":
        reading.note_row(row, "axles_doubtful", _("the tare is too light for so many axles"))
    else:
        remark = _("too light for {given} axles, so {count} are counted", given=wagon["axles"], count=evident)
        reading.note_row(row, f"axles_corrected_{wagon['axles']}_{evident}", remark)
        wagon["axles"] = evident
